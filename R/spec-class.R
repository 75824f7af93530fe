#' Specify the model of each series, apart from its parents
#'
#' Each series is regressed on its own terms and on the same-time values of its
#' parents, with coefficients and a residual variance that drift over time. Its
#' own terms are, in this order: the intercept, the trend, lags, regressors and
#' seasons. Every argument can differ by series; see [by_series()].
#'
#' The first rows, used up by differencing and lags, are not modelled. A value
#' that is missing there is taken to be the series' first observed value.
#'
#' @param lags Lagged values to regress on: names of series, each at lag 1
#'   (`c("AUS", "NZL")`); orders of the series' own lags (`1:2`); or orders
#'   named by series (`list(AUS = 1:2, NZL = 4)`).
#' @param xreg External regressors: a vector, matrix or data frame with a row
#'   for each row of the data, or a `ts`, zoo, xts or data frame with the data's
#'   times, which may run on into the future.
#' @param trend Logical: whether the intercept has a slope that drifts (a local
#'   linear trend).
#' @param season Fourier seasons: `FALSE` for none, also where a study would choose
#'   them; `TRUE` for the data's frequency; or the
#'   number of periods in each cycle.
#' @param prior An [sgdlm_prior()].
#' @param discount An [sgdlm_discount()], or the table from [select_discount()],
#'   of which the first row is taken.
#' @param harmonics Integer: the most sine and cosine pairs for each cycle.
#' @param intercept Logical: whether there is an intercept.
#' @param evolution A square matrix `G` that moves the coefficients of the own
#'   terms from one time to the next. It replaces the default, which is the
#'   identity but for the trend.
#' @param persistence Number from 0 to 1. The series and its parents enter its
#'   equation as `y[t] - persistence * y[t - 1]`, so that its departures from
#'   its parents fade at that rate. At 1 the equation is in changes, which suits
#'   trending levels; results stay on the scale of the data.
#' @param drift An [sgdlm_drift()]: steps of a fixed size for the level, slope,
#'   seasons and parents, on top of any discount.
#' @param tails Number above 2: the degrees of freedom of Student t errors. An
#'   outlier then moves the coefficients and the volatility only a little, and the
#'   volatility discount, which must be below 1, sets only how fast the volatility
#'   is learnt. At `Inf` the errors are normal, given their volatility.
#' @param damping Number from 0 to 1: the share of a `trend`'s slope that lasts
#'   from one time to the next.
#' @return A list of class `sgdlm_spec`.
#' @seealso [sgdlm_glossary]
#' @examples
#' sgdlm_spec(lags = c("AUS", "NZL"), discount = sgdlm_discount(0.95, 0.95, 0.95))
#' sgdlm_spec(trend = TRUE, season = 12, harmonics = 2)
#' @export
sgdlm_spec <- function(lags = NULL, xreg = NULL, trend = FALSE, season = NULL,
                       prior = sgdlm_prior(), discount = sgdlm_discount(), harmonics = 6,
                       intercept = TRUE, evolution = NULL, persistence = 0, drift = NULL,
                       tails = Inf, damping = 1) {
  # Names label the lagged series when the values are orders, and otherwise the equations.
  lags_listed <- !is.null(names(lags)) && !all(vapply(lags, is.numeric, NA))
  new_object(list(
    lags = check_part(lags, "lags", optional(check_lags), listed = lags_listed),
    xreg = check_part(xreg, "xreg", function(x, arg) x, listed = rlang::is_bare_list(xreg)),
    trend = check_part(trend, "trend", check_flag, FALSE),
    season = check_part(season, "season", optional(check_season)),
    prior = check_part(prior, "prior", made_by("sgdlm_prior"), sgdlm_prior()),
    discount = check_part(discount, "discount", as_discount, sgdlm_discount()),
    harmonics = check_part(harmonics, "harmonics", check_count, 6),
    intercept = check_part(intercept, "intercept", check_flag, TRUE),
    evolution = check_part(evolution, "evolution", optional(check_square)),
    persistence = check_part(persistence, "persistence", check_persistence, 0),
    drift = check_part(drift, "drift", optional(made_by("sgdlm_drift"))),
    tails = check_part(tails, "tails", check_tails, Inf),
    damping = check_part(damping, "damping", check_persistence, 1)
  ), "sgdlm_spec")
}

#' @return A list of `series` (`NA` for a series' own) and `order`.
#' @noRd
check_lags <- function(x, arg) {
  if (is.character(x) || is.factor(x)) x <- stats::setNames(rep(1, length(x)), as_names(x))
  series <- rep(rlang::names2(x), lengths(x))
  if (anyNA(names(x))) stop_sgdlm("`", arg, "` has a missing name.")
  order <- vapply(unlist(x, use.names = FALSE), check_count, 1L, arg, upper = limits$lag)
  if (anyDuplicated(paste(series, order)) > 0) stop_sgdlm("`", arg, "` gives the same lag twice.")
  list(series = replace(series, !nzchar(series), NA), order = order)
}

check_season <- function(x, arg) {
  if (rlang::is_bool(x)) {
    # No periods, which differs from leaving seasons unsaid.
    return(if (x) x else numeric())
  }
  if (!is.numeric(x) || !all(is.finite(x) & x >= 2) || anyDuplicated(x) > 0) {
    stop_sgdlm("`", arg, "` must be TRUE or distinct periods of at least 2, not ", describe(x), ".")
  }
  as.double(x)
}

check_persistence <- function(x, arg) {
  if (!is_number(x) || x < 0 || x > 1) {
    stop_sgdlm("`", arg, "` must be a number from 0 to 1, not ", describe(x), ".")
  }
  as.double(x)
}

check_tails <- function(x, arg) {
  if (!is_number(x) || x <= 2) {
    stop_sgdlm("`", arg, "` must be a number above 2, or Inf, not ", describe(x), ".")
  }
  as.double(x)
}

#' The `spec` argument of a model function
#' @param spec An `sgdlm_spec`, or `NULL` for the default.
#' @noRd
as_spec <- function(spec) {
  check_object(spec %||% sgdlm_spec(), "sgdlm_spec", "spec")
}

#' A series' own terms in words
#' @param spec A specification for one series, from `for_series()`.
#' @noRd
format_terms <- function(spec) {
  lags <- spec$lags
  terms <- c(
    if (spec$intercept) "intercept",
    if (spec$trend) paste0(if (isTRUE(spec[["damping"]] < 1)) "damped ", "trend"),
    if (length(lags$order) > 0) {
      lag_labels(replace(lags$series, is.na(lags$series), "self"), lags$order)
    },
    if (!is.null(spec$xreg)) "regressors",
    if (length(spec$season) > 0) {
      paste0("seasons", if (is.numeric(spec$season)) paste(" of", enumerate(spec$season)))
    },
    if (!is.null(spec$evolution)) "own evolution",
    if (spec$persistence > 0) paste("persistence", spec$persistence)
  )
  if (length(terms) == 0) "none" else enumerate(terms, 10)
}

#' @export
format.sgdlm_spec <- function(x, ...) {
  check_object(x, "sgdlm_spec")
  special <- named_series(x)
  c(
    paste("Own terms:", format_terms(for_series(x, ".default"))),
    paste("Prior:", format_part(x$prior)),
    paste("Discounts:", format_part(x$discount)),
    if (!is.null(x[["drift"]])) paste("Drift:", format_part(x$drift)),
    if (!identical(x[["tails"]] %||% Inf, Inf)) paste("Tails:", format_part(x$tails)),
    if (length(special) > 0) paste("Set apart for:", enumerate(special))
  )
}

#' @export
print.sgdlm_spec <- function(x, ...) {
  writeLines(format(x))
  invisible(x)
}

lag_labels <- function(series, order) {
  sprintf("lag%d(%s)", order, series)
}

#' The `spec` argument as a named list
#' @noRd
as_specs <- function(spec) {
  specs <- if (rlang::is_bare_list(spec) && length(spec) > 0) spec else list(spec)
  name_items(lapply(specs, as_spec), "spec")
}
