# Every accessor reaches a fit, a model average or a counterfactual through these.

fitted_classes <- c("sgdlm", "sgdlm_bma", "sgdlm_counterfactual")

#' Any fitted object as a checked model average
#' @param analysis For a counterfactual, `"cfm"` or `"oam"`.
#' @return An `sgdlm_bma`. For one fit it has `single = TRUE`.
#' @noRd
as_average <- function(x, analysis = c("cfm", "oam"), arg = "x") {
  check_object(x, fitted_classes, arg)
  analysis <- check_choice(analysis, c("cfm", "oam"), "analysis")
  if (inherits(x, "sgdlm_counterfactual")) x <- check_object(x[[analysis]], "sgdlm_bma", arg)
  if (inherits(x, "sgdlm")) {
    x <- new_average(list(model = x), 0)
    x$single <- TRUE
  }
  check_whole(x, is_whole_average, arg)
}

#' One model of any fitted object
#' @param model A model's name or number; `NULL` for the most probable at the end.
#' @return An `sgdlm`.
#' @noRd
as_fit <- function(x, model = NULL, analysis = c("cfm", "oam"), arg = "x") {
  x <- as_average(x, analysis, arg)
  x$fits[[model_number(x, model)]]
}

model_number <- function(average, model) {
  if (is.null(model)) {
    which.max(final_weights(average))
  } else if (rlang::is_string(model)) {
    match_names(model, names(average$fits), "model", "model")
  } else {
    check_count(model, "model", upper = length(average$fits))
  }
}

#' Refuse an object whose fields no longer fit together
#'
#' The C core checks what it is given; this covers what R reads on the way.
#' @param is_whole Function of `x`. An error in it counts as `FALSE`.
#' @return `x`.
#' @noRd
check_whole <- function(x, is_whole, arg) {
  force(x)
  whole <- tryCatch(is_whole(x), error = function(error) {
    if (inherits(error, "sgdlm_error_format")) stop(error)
  })
  if (!isTRUE(whole)) stop_altered(arg, "its fields do not fit together")
  x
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

#' @param size,report_size The dimensions that its data and its report should have.
#' @noRd
is_whole_fit <- function(x, size, report_size) {
  x <- unclass(x)
  model <- x$model
  states <- sum(state_sizes(model$dim))
  steps <- report_size[1]
  all(
    identical(x$format_version, format_version), inherits(x$spec, "sgdlm_spec"),
    lengths(model[c("dim", "own", "persistence")]) == size[2],
    lengths(model[c("label", "kind", "source", "lag")]) == sum(model$dim),
    is_number(model$lags), size[1] >= steps + model$lags, length(x$memory$states) == states,
    length(x$history) == steps + 1, lengths(x$history) == states + size[2],
    is.double(x$history[[steps + 1]]), is.double(x$report), is_number(x$log_lik),
    identical(dim(x$report), report_size), identical(dim(x$log_t), c(steps, size[2])),
    identical(dim(x$filled), size), identical(dim(x$data$values), size)
  )
}

#' The rows of times that a fit keeps
#' @param time The user's times; `NULL` for `default`.
#' @param default Integer rows.
#' @noRd
fit_rows <- function(fit, time, default = kept_rows(fit), arg = "time") {
  if (is.null(time)) {
    return(default)
  }
  rows <- unname(time_rows(fit$data, time, arg))
  first <- kept_rows(fit)[1]
  if (any(rows < first)) {
    stop_sgdlm(
      "`", arg, "` is ", time_labels(fit$data, min(rows)), ", but the fit has results only from ",
      time_labels(fit$data, first), ".",
      class = "time"
    )
  }
  rows
}

#' The same for one time, by default the last
#' @noRd
fit_row <- function(fit, time) {
  row <- fit_rows(fit, time, nrow(fit$filled))
  if (length(row) != 1) stop_sgdlm("`time` must be one time, not ", length(row), ".")
  row
}

series_names <- function(fit) {
  colnames(fit$data$values)
}

#' Positions of the user's `series`
#' @param default Integer: the positions for `NULL`.
#' @noRd
chosen_series <- function(fit, series, default = seq_along(series_names(fit))) {
  if (is.null(series)) {
    return(default)
  }
  if (length(series) == 0) stop_sgdlm("`series` must name at least one series.")
  unique(match_names(series, series_names(fit), "series"))
}

#' The times of some rows, in the user's class
#' @noRd
row_times <- function(fit, rows) {
  take_times(fit$data$time, rows)
}
