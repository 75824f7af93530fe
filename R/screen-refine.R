#' Improve a screened graph on the joint score, by adding and dropping edges
#'
#' Each round scores every move, then makes the gainful ones in order of gain
#' while they still gain, so the order of the series does not matter. Scores
#' are in closed form, on data whose gaps are filled, so nothing is drawn.
#' @param item List: a `graph` and its `expected`.
#' @param ranked List: each series' result from `rank_subsets()`.
#' @inheritParams rank_subsets
#' @return A `parental_graph`.
#' @noRd
refine_graph <- function(item, screening, ranked, rules, runtime) {
  data <- screening$data
  data$values <- screening$complete
  series <- colnames(data$values)
  counts <- vapply(ranked, `[[`, 0L, "count")
  control <- new_control("analytic", seed = 1, history = 1)
  joint_score <- function(parents) {
    fit <- start_fit(data, screening$spec, screening$design, parents, control)
    log_lik <- tryCatch(advance(fit, runtime)$log_lik, sgdlm_error_numerical = function(error) -Inf)
    log_lik + sum(subset_log_prior(lengths(parents), counts, item$expected))
  }
  parents <- graph_parents(item$graph, series)
  best <- joint_score(parents)
  moves <- edge_ends(lapply(ranked, trial_parents))
  attempt <- function(move) toggle_edge(parents, moves$child[move], moves$parent[move], rules)
  repeat {
    scores <- vapply(seq_along(moves$child), function(move) joint_score(attempt(move)), 0)
    gainful <- which(scores > best + 1e-8)
    if (length(gainful) == 0) break
    for (move in gainful[order(scores[gainful], decreasing = TRUE)]) {
      score <- joint_score(attempt(move))
      if (score > best) {
        parents <- attempt(move)
        best <- score
      }
    }
  }
  graph <- graph_from_parents(parents, series)
  graph$score <- best
  graph$search <- c(item$graph$search, "refined")
  graph
}

#' The candidates worth a trial: all if they are few, else those in the ranked subsets
#' @noRd
trial_parents <- function(found) {
  if (length(found$candidates) <= 25) found$candidates else sort(unique(unlist(found$subsets)))
}

toggle_edge <- function(parents, child, parent, rules) {
  old <- parents[[child]]
  new <- if (parent %in% old) setdiff(old, parent) else sort(c(old, parent))
  if (length(new) >= rules$min_parents && length(new) <= (rules$max_parents %||% Inf)) {
    parents[[child]] <- new
  }
  parents
}
