#' Say how fast coefficients and volatilities may change
#'
#' A discount factor is the share of what has been learnt that is carried to
#' the next time. At 1 nothing is forgotten and the parameter is constant. At
#' 0.95 its variance grows by about 5% a step, and the estimate rests on the
#' last `1 / (1 - 0.95) = 20` or so observations. Yearly data often suit 0.9 to
#' 0.98, and daily data 0.98 to 0.999. [select_discount()] compares values by
#' marginal likelihood.
#'
#' A series that goes unobserved is discounted as usual until its coefficients'
#' variances have grown twentyfold, or its degrees of freedom have fallen to 2.
#' The same holds far into a forecast.
#'
#' @param state Number in (0, 1]: the discount for a series' own coefficients
#'   (intercept, trend, lags, regressors and seasons).
#' @param parents Number in (0, 1]: the discount for its parents' coefficients.
#' @param volatility Number in (0, 1]: the discount for its residual variance.
#' @param form `"block"` adds independent noise to the two blocks of
#'   coefficients, as in Vrotsos and West (2026). `"scaled"` also inflates the
#'   covariance between them, as in Gruber and West (2017). Prefer `"scaled"`
#'   when parents lie far from zero, as levels do: `"block"` then forgets much
#'   faster than the discounts suggest.
#' @details Each argument may be a vector named by series; see [by_series()].
#' @return A list of class `sgdlm_discount`, for [sgdlm_spec()].
#' @seealso [sgdlm_glossary]
#' @examples
#' sgdlm_discount(state = 0.95, parents = 0.95, volatility = 0.95)
#' sgdlm_discount(state = 1, parents = 1, volatility = 1)
#' @export
sgdlm_discount <- function(state = 0.98, parents = 0.99, volatility = 0.96,
                           form = c("block", "scaled")) {
  usual <- formals(sgdlm_discount)
  forms <- eval(usual$form)
  new_object(list(
    state = check_part(state, "state", check_discount, usual$state),
    parents = check_part(parents, "parents", check_discount, usual$parents),
    volatility = check_part(volatility, "volatility", check_discount, usual$volatility),
    form = check_part(form, "form", function(x, arg) check_choice(x, forms, arg), forms)
  ), "sgdlm_discount")
}

check_discount <- function(x, arg) {
  if (!is_number(x) || x <= 0 || x > 1) {
    stop_sgdlm("The discount `", arg, "` must be above 0 and at most 1, not ", describe(x), ".")
  }
  as.double(x)
}

#' @export
format.sgdlm_discount <- function(x, ...) {
  format_fields(x)
}

#' @export
print.sgdlm_discount <- function(x, ...) {
  writeLines(paste("Discounts:", format(x)))
  invisible(x)
}

#' The `discount` of a specification, which may be a table from `select_discount()`
#' @noRd
as_discount <- function(x, arg) {
  if (is.data.frame(x) && nrow(x) > 0 && all(c("state", "parents", "volatility") %in% names(x))) {
    x <- sgdlm_discount(x$state[1], x$parents[1], x$volatility[1], attr(x, "form") %||% "block")
  }
  check_object(x, "sgdlm_discount", arg)
}
