#' Say what is believed before the first observation
#'
#' Each series starts with a normal prior for its coefficients and a gamma prior
#' for its residual precision. With discounts below 1 the prior is soon
#' forgotten, so it matters mostly for the first times and for screening.
#'
#' @section Defaults:
#' What you leave out is set from each series' opening stretch: its first 12
#' observed values, or more if those are all equal. Later data play no part,
#' and changing a series' units changes nothing but the units of its results.
#' With `v` the series' variance in that stretch and `w` a regressor's:
#'
#' * `variance` is `v / 2`;
#' * an own coefficient has variance `v / (2 w)`, worth about one observation;
#' * each of `k` parents has variance `v / (4 k w)`, so that more parents do not
#'   make the prior wilder;
#' * the series is expected at its opening mean, with variance `v`, when every
#'   regressor is at its own opening mean. If you set `intercept` or
#'   `intercept_var`, the intercept is independent of the other coefficients.
#'
#' @param intercept Number: the prior mean of the intercept.
#' @param intercept_var Positive number: its variance.
#' @param coef_var The variance of the other coefficients: a positive number
#'   for all of them, or a vector or positive definite matrix with an entry for
#'   each, in the order of [states()].
#' @param df Positive number: how many observations `variance` is worth.
#' @param variance Positive number: a guess at the residual variance. The
#'   coefficients' variances hold when the residual variance has this value, and
#'   scale with it.
#' @param parent_share Number: how far a series is expected to move with its
#'   parents. At 0, their coefficients have prior mean 0. At 1, the series is
#'   expected to follow their average, each rescaled to its opening spread. Own
#'   coefficients always have prior mean 0. Keep it well below 1 on a graph with
#'   cycles, which would otherwise start near singular.
#' @param shrinkage An [sgdlm_shrinkage()], which sets the variances of lags and
#'   parents by their kind, in place of `coef_var`.
#' @details Each number may be a vector named by series; see [by_series()].
#' @return A list of class `sgdlm_prior`, for [sgdlm_spec()].
#' @seealso [sgdlm_glossary]
#' @examples
#' # Growth of 5% a year, give or take 5%, with residuals of about 2%.
#' sgdlm_prior(intercept = 0.05, intercept_var = 0.05^2, coef_var = 0.1, df = 4, variance = 0.02^2)
#' @export
sgdlm_prior <- function(intercept = NULL, intercept_var = NULL, coef_var = NULL, df = 3,
                        variance = NULL, parent_share = 0, shrinkage = NULL) {
  if (!is.null(coef_var) && !is.null(shrinkage)) {
    stop_sgdlm("Give `coef_var` or `shrinkage`, not both.")
  }
  new_object(list(
    intercept = check_part(intercept, "intercept", optional(check_finite)),
    intercept_var = check_part(intercept_var, "intercept_var", optional(check_positive)),
    coef_var = check_part(coef_var, "coef_var", optional(check_coef_var)),
    df = check_part(df, "df", check_positive, formals(sgdlm_prior)$df),
    variance = check_part(variance, "variance", optional(check_positive)),
    parent_share = check_part(parent_share, "parent_share", check_finite, 0),
    shrinkage = check_part(shrinkage, "shrinkage", optional(made_by("sgdlm_shrinkage")))
  ), "sgdlm_prior")
}

check_coef_var <- function(x, arg) {
  if (!is.matrix(x)) {
    if (length(x) == 0) check_positive(x, arg)
    return(vapply(x, check_positive, 0, arg, USE.NAMES = FALSE))
  }
  x <- check_square(x, arg)
  if (!isSymmetric(x) || inherits(try(chol(x), silent = TRUE), "try-error")) {
    stop_sgdlm("`", arg, "` must be symmetric and positive definite, and this matrix is not.")
  }
  x
}

#' @export
format.sgdlm_prior <- function(x, ...) {
  format_fields(x)
}

#' @export
print.sgdlm_prior <- function(x, ...) {
  writeLines(paste0("Prior: ", format(x), "; the rest from the opening data"))
  invisible(x)
}
