# An average holds its `fits`, their `log_prior`, and `fixed_until`, the last row whose data do not
# move its weights. Every table reaches a fit, an average or a study through as_average().

fitted_classes <- c("sgdlm", "sgdlm_bma", "sgdlm_counterfactual")

#' Any fitted object as a checked model average
#' @param analysis For a counterfactual, `"cfm"` or `"oam"`.
#' @return An `sgdlm_bma`. For one fit it has `single = TRUE`.
#' @noRd
as_average <- function(x, analysis = c("cfm", "oam"), arg = "x") {
  x <- check_object(x, fitted_classes, arg)
  analysis <- check_choice(analysis, c("cfm", "oam"), "analysis")
  if (inherits(x, "sgdlm_counterfactual")) x <- check_object(x[[analysis]], "sgdlm_bma", arg)
  if (inherits(x, "sgdlm")) {
    x <- new_average(list(model = x), 0)
    x$single <- TRUE
  }
  check_whole(x, is_whole_average, arg)
}

is_whole_average <- function(x) {
  first <- check_object(x$fits[[1]], "sgdlm")
  as_sgdlm_data(check_object(first$data, "sgdlm_data"))
  do.call(new_control, first$control[names(first$control) != "stream"])
  all(
    length(x$fits) == length(x$log_prior), is.numeric(x$log_prior), !anyNA(x$log_prior),
    is_number(x$fixed_until), is_number(first$steps), is_number(first$control$seed),
    identical(colnames(first$report), report_columns),
    vapply(x$fits, is_whole_fit, NA, dim(first$data$values), dim(first$report))
  )
}

#' @param fixed_until Number: a row up to which the data leave the weights alone.
#' @noRd
new_average <- function(fits, log_prior, fixed_until = 0) {
  new_object(list(fits = fits, log_prior = log_prior, fixed_until = fixed_until), "sgdlm_bma")
}
