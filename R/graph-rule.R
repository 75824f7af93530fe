#' Let parents change over time by themselves
#'
#' Give this as the `graph` of [sgdlm()], [sgdlm_bma()] or
#' [update()][update.sgdlm]. At regular reviews, which use only the data so far,
#' each series may lose one parent and gain one. [graph_changes()] lists what
#' happened, and `plot(fit, "parents")` draws it.
#'
#' A series loses its weakest parent if that coefficient lies within `leave`
#' standard errors of zero. It gains the candidate that best explains its recent
#' errors, if the evidence reaches `enter` standard errors. The evidence is
#' weighted by the parents' discount (see [sgdlm_discount()]), is robust to
#' changing volatility, and allows for cycles, so that two series do not both
#' claim one correlation. A series with `max_parents` parents swaps its weakest
#' for a stronger one. What is known about the other coefficients is kept.
#'
#' The data often cannot tell an arrow from its reverse, as both give the same
#' forecasts. The rule then takes either; use `allowed` to fix the directions.
#'
#' A review compares all pairs of series and inverts `I - Gamma`, so the rule
#' suits up to some hundreds of series. `vignette("method")` has the details.
#'
#' @param start The graph to start from, in any form that [parental_graph()]
#'   takes. By default a new fit starts with no edges, and an updated one with
#'   the graph that it has.
#' @param every Integer: the number of times between reviews.
#' @param window Integer: how many of the latest times a review reads. The fit's
#'   `history` must be at least this long.
#' @param max_parents Integer: the most parents that the rule gives a series.
#' @param enter,leave Positive numbers, in standard errors. By default `enter` is
#'   `sqrt(2 * log(candidates) + 4)`, a little more than the best of that many
#'   unrelated candidates tends to reach.
#' @inheritParams screen_parents
#' @return A list of class `adaptive_graph`.
#' @references Gruber, L. F. and West, M. (2017). Bayesian online variable
#'   selection and scalable multivariate volatility forecasting in simultaneous
#'   graphical dynamic linear models. *Econometrics and Statistics*, 3, 3-22.
#'   Their rule also reviews the parents at intervals, but proposes them from a
#'   separate model of the covariance.
#' @examples
#' returns <- sgdlm_data(EuStockMarkets[1:400, ], transform = "log_diff")
#' fit <- sgdlm(returns, adaptive_graph(), seed = 1)
#' graph_changes(fit)
#' @export
adaptive_graph <- function(start = NULL, every = 10, window = 500, max_parents = 10, enter = NULL,
                           leave = 1, allowed = NULL, forbidden = NULL) {
  new_object(list(
    start = if (!is.null(start)) as_graph(start, "start"), every = check_count(every, "every"),
    window = check_count(window, "window", 20),
    max_parents = check_count(max_parents, "max_parents", upper = limits$terms),
    enter = optional(check_positive)(enter, "enter"), leave = check_positive(leave, "leave"),
    allowed = allowed, forbidden = forbidden
  ), "adaptive_graph")
}

is_rule <- function(graph) {
  inherits(graph, "adaptive_graph")
}

#' The graph that a `graph` argument starts with
#' @noRd
starting_graph <- function(graph) {
  if (is_rule(graph)) check_object(graph, "adaptive_graph", "graph")$start else graph
}

#' The series that a rule may make parents of each
#' @return A list of integer vectors.
#' @noRd
rule_candidates <- function(rule, series) {
  Map(
    function(j, allowed, forbidden) setdiff(allowed, c(j, forbidden)), seq_along(series),
    edge_rule(rule$allowed, series, "allowed", unlisted = seq_along(series)),
    edge_rule(rule$forbidden, series, "forbidden", unlisted = integer())
  )
}

#' @export
format.adaptive_graph <- function(x, ...) {
  paste0(
    "Parents reviewed every ", counted(x$every, "time"), " on the last ", x$window, "; at most ",
    x$max_parents, " a series"
  )
}

#' @export
print.adaptive_graph <- function(x, ...) {
  writeLines(format(x))
  invisible(x)
}
