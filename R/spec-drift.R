#' Let the level, slope, seasons and parents take steps of a fixed size
#'
#' A discount loosens all of a series' own coefficients at one rate. A drift
#' gives each kind its own random steps, so that a level can move fast while the
#' seasons move slowly and the coefficients of lags stay put. With discounts of
#' 1, this is a structural time series model. Its far forecasts widen steadily,
#' where those of a discount widen ever faster.
#'
#' @param level,slope,season Numbers, 0 or more: the variance of one step in the
#'   intercept, in its trend, and in the seasonal pattern, each as a multiple of
#'   the residual variance.
#' @param parents Number, 0 or more: the covariance of one step in the parents'
#'   coefficients, as a multiple of their prior covariance.
#' @details Each argument may be a vector named by series; see [by_series()].
#' @return A list of class `sgdlm_drift`, for [sgdlm_spec()].
#' @seealso [auto_sgdlm()], which chooses these.
#' @examples
#' local_level <- sgdlm_spec(drift = sgdlm_drift(level = 0.1), discount = sgdlm_discount(1, 1, 1))
#' predict(sgdlm(Nile, spec = local_level), h = 2, seed = 1)
#' @export
sgdlm_drift <- function(level = 0, slope = 0, season = 0, parents = 0) {
  steps <- list(level = level, slope = slope, season = season, parents = parents)
  new_object(Map(check_part, steps, names(steps), list(check_not_negative), 0), "sgdlm_drift")
}

#' Shrink lags and parents by their kind
#'
#' A prior for models with many lags and parents, in the manner of the Minnesota
#' prior for vector autoregressions. Its standard deviations are free of units:
#' a coefficient of series `j` on series `k` is measured in `unit[j] / unit[k]`.
#' The standard deviation of a lag is divided by its order. Keep the discounts at
#' 1 and use [sgdlm_drift()], as a discount forgets the prior.
#'
#' Under a `persistence`, consecutive lags of a series act in pairs, as
#' `y[t - k] - persistence * y[t - k - 1]`. So `lags = 1:3` with a persistence of
#' 1 gives the last two changes. [screen_parents()] scores parents under the
#' default prior.
#'
#' @param unit Positive number: the size of a typical one-step surprise in the
#'   series. By default, the standard deviation of its opening stretch.
#' @param lags Positive number: the standard deviation of a series' coefficient
#'   on its own first lag.
#' @param cross Positive number: the same for another series' first lag.
#' @param parents Positive number: each of `k` parents has a standard deviation of
#'   its own of `parents / sqrt(k)`.
#' @param common Number, 0 or more: the standard deviation of a coefficient on the
#'   parents' average, which they share. With many parents, that average is a
#'   market or common factor. Its mean is the prior's `parent_share`.
#' @details Each argument may be a vector named by series; see [by_series()].
#' @return A list of class `sgdlm_shrinkage`, for [sgdlm_prior()].
#' @seealso [auto_sgdlm()], which chooses these.
#' @examples
#' prior <- sgdlm_prior(shrinkage = sgdlm_shrinkage(lags = 0.2))
#' coef(sgdlm(lh, spec = sgdlm_spec(1:6, prior = prior, discount = sgdlm_discount(1, 1, 1))))
#' @export
sgdlm_shrinkage <- function(unit = NULL, lags = 0.4, cross = 0.1, parents = 0.5, common = 0) {
  usual <- formals(sgdlm_shrinkage)
  new_object(list(
    unit = check_part(unit, "unit", optional(check_positive)),
    lags = check_part(lags, "lags", check_positive, usual$lags),
    cross = check_part(cross, "cross", check_positive, usual$cross),
    parents = check_part(parents, "parents", check_positive, usual$parents),
    common = check_part(common, "common", check_not_negative, usual$common)
  ), "sgdlm_shrinkage")
}

check_not_negative <- function(x, arg) {
  if (!is_number(x) || !is.finite(x) || x < 0) {
    stop_sgdlm("`", arg, "` must be a number, 0 or more, not ", describe(x), ".")
  }
  as.double(x)
}

#' @export
format.sgdlm_drift <- function(x, ...) {
  format_fields(x)
}

#' @export
format.sgdlm_shrinkage <- format.sgdlm_drift

#' @export
print.sgdlm_drift <- function(x, ...) {
  writeLines(paste("Drift:", format(x)))
  invisible(x)
}

#' @export
print.sgdlm_shrinkage <- function(x, ...) {
  writeLines(paste("Shrinkage:", format(x)))
  invisible(x)
}
