#' Find promising parental graphs
#'
#' Scores subsets of candidate parents for each series by its univariate
#' marginal likelihood up to `until`, plus a binomial prior in which each
#' candidate is a parent with probability `expected / candidates`. The graph of
#' a given `expected` and rank takes each series' subset of that rank.
#'
#' A time at which a series is missing is skipped for that series. Gaps in its
#' candidates and lags are filled from their last value and their mean, so that
#' every subset is scored on the same times.
#'
#' @inheritParams sgdlm
#' @param until The last time to use. By default, all of the data.
#' @param expected Positive numbers: prior expectations of the number of parents.
#' @param keep Integer: how many ranks to keep for each `expected`.
#' @param allowed,forbidden Which parents a series may, or may not, have: names
#'   that hold for every series, a list of names for some series, or a graph.
#' @param min_parents,max_parents Integers: bounds on a series' number of
#'   parents. Unless the search is exhaustive, the default upper bound is 10, or
#'   one and a half times the largest `expected` if that is more.
#' @param search `"exhaustive"` scores every subset within the bounds, up to
#'   2^24 for a series. `"forward"` grows the best subsets one parent at a time.
#'   `"auto"` is exhaustive when that takes a few seconds at most. Otherwise it
#'   is exhaustive for small subsets and forward beyond, with swaps if they are
#'   cheap.
#' @param refine Logical: whether to improve each graph by adding and dropping
#'   edges on the joint marginal likelihood. The univariate scores leave out the
#'   determinant, and so overrate short cycles. Each trial is a whole fit, which
#'   is slow past a few dozen series.
#' @param shortlist Integer: the most candidates to score for a series. Half are
#'   those most correlated with it, once its own terms are fitted, and half those
#'   most correlated once the series' main common factor is removed too. `Inf`
#'   scores all. So does the default, unless `search` is `"auto"` and some series
#'   has more than 500 candidates. It is then 32, or three times the upper bound
#'   on parents if that is more. The prior counts all candidates either way.
#' @return A named list of [parental_graph()]s, ordered by `expected` and then
#'   rank. Each has the fields `score`, the sum of its series' scores or its
#'   joint score if refined, and `search`.
#' @examples
#' gdp <- sgdlm_data(oecd_gdp, "year", "country", "gdp", transform = "log_diff")
#' screen_parents(gdp, until = 1989, expected = 2, keep = 1, max_parents = 3, forbidden = "DEU")
#' @export
screen_parents <- function(data, spec = NULL, until = NULL, expected = 1:4, keep = 2,
                           allowed = NULL, forbidden = NULL, min_parents = 0, max_parents = NULL,
                           search = c("auto", "exhaustive", "forward"), refine = FALSE,
                           threads = getOption("sgdlm.threads", 1), shortlist = NULL) {
  data <- as_sgdlm_data(data)
  series <- colnames(data$values)
  last <- if (is.null(until)) nrow(data$values) else one_time(data, until, "until", "previous")
  if (length(expected) == 0) check_positive(expected, "expected")
  rules <- list(
    expected = vapply(expected, check_positive, 0, "expected"),
    keep = check_count(keep, "keep", upper = 1000),
    min_parents = check_count(min_parents, "min_parents", 0, limits$terms),
    max_parents = if (!is.null(max_parents)) check_count(max_parents, "max_parents", min_parents),
    search = check_choice(search, c("auto", "exhaustive", "forward"), "search"),
    budget = max(8e9 / length(series), 1e7)
  )
  check_flag(refine, "refine")
  runtime <- new_runtime(threads, "Screening")
  screening <- new_screening(data, align_spec(as_spec(spec), data), rep(last, length(series)))
  parents <- parent_rules(screening$usable, series, allowed, forbidden)
  most <- shortlist_length(shortlist, parents$count, rules)
  items <- candidate_items(screening, parents, most, runtime)
  ranked <- map_jobs(items, rank_subsets, screening, rules, runtime = runtime)
  grid <- expand.grid(rank = seq_len(rules$keep), expected = rules$expected)
  graphs <- Map(ranked_graph, grid$expected, grid$rank, MoreArgs = list(ranked, series))
  if (refine) {
    items <- Map(list, graph = graphs, expected = grid$expected)
    graphs <- map_jobs(items, refine_graph, screening, ranked, rules, runtime = runtime)
  }
  stats::setNames(graphs, make.unique(paste0("expected ", grid$expected, ", rank ", grid$rank)))
}

#' The row of a single time
#' @noRd
one_time <- function(data, when, arg, between = "error") {
  row <- time_rows(data, when, arg, between)
  if (length(row) != 1) stop_sgdlm("`", arg, "` must be one time, not ", length(row), ".")
  unname(row)
}

#' @param ranked List: each series' result from `rank_subsets()`.
#' @noRd
ranked_graph <- function(expected, rank, ranked, series) {
  scores <- lapply(ranked, `[[`, "score")
  subsets <- unlist(lapply(ranked, `[[`, "subsets"), recursive = FALSE)
  found <- lengths(scores)
  owner <- rep.int(seq_along(ranked), found)
  count <- vapply(ranked, `[[`, 0L, "count")[owner]
  score <- unlist(scores) + subset_log_prior(lengths(subsets), count, expected)
  chosen <- order(owner, -score)[cumsum(found) - found + pmin(rank, found)]
  graph <- graph_from_parents(subsets[chosen], series)
  graph$score <- sum(score[chosen])
  graph$search <- unique(vapply(ranked, `[[`, "", "search"))
  graph
}
