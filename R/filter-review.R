# The online rule of adaptive_graph(): one review of all the series' parents.

#' How many rows a fit may filter before its next review; 0 if that is due
#' @noRd
rows_to_review <- function(fit) {
  if (is.null(fit$rule) || !is.null(fit$paths)) {
    return(Inf)
  }
  every <- fit$rule$every
  every * ceiling(max(fit$steps, 20) / every) - fit$steps
}

review_graph <- function(fit) {
  q <- length(fit$model$dim)
  check_memory(6 * q^2, "A review of the parents", "Use a fixed graph")
  before <- fit_equations(fit)
  equations <- lapply(before, function(eq) {
    strength <- parent_strengths(eq)
    drop_parents(eq, eq$parents[which.min(strength)][any(strength < fit$rule$leave)], fit)
  })
  inverse <- mean_inverse(equations)
  candidates <- rule_candidates(fit$rule, series_names(fit))
  offers <- Map(best_offer, equations, candidates, list(fit), list(inverse))
  offers <- offers[lengths(offers) > 0]
  field <- function(name) vapply(offers, `[[`, 0, name)
  # Two series that offer each other tie, and their order in the data must not decide.
  for (offer in offers[order(-signif(field("z"), 7), field("largest"))]) {
    j <- offer$series
    taken <- take_offer(equations[[j]], offer, fit, inverse[, j])
    moved <- if (!is.null(taken)) moved_inverse(inverse, equations[[j]], taken)
    if (is.null(moved)) next
    inverse <- moved
    equations[[j]] <- taken
  }
  if (identical(equations, before)) fit else install_equations(fit, equations)
}

#' Each parent's coefficient in standard errors, without its sign
#' @noRd
parent_strengths <- function(eq) {
  k <- length(eq$own) + seq_along(eq$parents)
  abs(eq$state$m[k]) / sqrt(eq$state$M[cbind(k, k)])
}

#' The candidate with most evidence for being a parent
#' @param inverse From `mean_inverse()`.
#' @return `NULL` if none has enough. Otherwise its part of `edge_offers()`, with the `series`, the
#'   evidence `z`, and the level `enter` that it passed.
#' @noRd
best_offer <- function(eq, candidates, fit, inverse) {
  j <- eq$series
  enter <- fit$rule$enter %||% sqrt(2 * log(max(length(candidates), 1)) + 4)
  candidates <- setdiff(candidates, eq$parents)
  if (length(candidates) == 0 || length(eq$state$m) >= limits$terms) {
    return(NULL)
  }
  offers <- edge_offers(eq, candidates, fit, fit$rule$window)
  z <- edge_evidence(eq, offers, inverse[, j])$z
  best <- which.max(z)
  if (length(best) == 1 && z[best] > enter) {
    c(lapply(offers[c("parent", "square", "spread")], `[[`, best), list(
      b = offers$b[, best, drop = FALSE], sums = offers$sums[best, , drop = FALSE],
      largest = offers$largest, series = j, z = z[best], enter = enter
    ))
  }
}

#' An equation with the parent offered, if the edges added before it leave enough evidence
#' @return `NULL` if they do not.
#' @noRd
take_offer <- function(eq, offer, fit, response) {
  evidence <- edge_evidence(eq, offer, response)
  if (!isTRUE(evidence$z > offer$enter)) {
    return(NULL)
  }
  # The best of many candidates is overrated, the more so the nearer it is to the threshold.
  gamma <- evidence$score / evidence$information * max(1 - 1 / evidence$z^2, 0)
  eq <- add_learnt_parent(eq, offer, gamma, 1 / evidence$information, fit)
  if (length(eq$parents) <= fit$rule$max_parents) {
    return(eq)
  }
  weakest <- eq$parents[which.min(parent_strengths(eq))]
  if (weakest != offer$parent) drop_parents(eq, weakest, fit)
}
