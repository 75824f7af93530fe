# What the C core is handed to filter, draw from or forecast a fit.

filter_methods <- c("auto", "analytic", "importance")
inverse_rules <- c("auto", "exact", "probing")

#' Settings that a fit keeps, because they shape its results
#' @inheritParams sgdlm
#' @noRd
new_control <- function(method = "auto", draws = 10000, seed = NULL, stable = FALSE,
                        history = Inf, inverse = getOption("sgdlm.inverse", "auto")) {
  method <- check_choice(method, filter_methods, "method")
  if (check_flag(stable, "stable") && method == "analytic") {
    stop_sgdlm("`stable = TRUE` rejects draws, so it needs `method = \"auto\"` or \"importance\".")
  }
  list(
    method = method, draws = check_draws(draws), seed = check_seed(seed), stream = 1L,
    stable = stable,
    history = if (identical(history, Inf)) Inf else check_count(history, "history"),
    inverse = check_choice(inverse, inverse_rules, "sgdlm.inverse")
  )
}

#' Run a C routine that takes steps of the filter
#' @param call The `.Call()`, which is evaluated here.
#' @param data The `sgdlm_data` that a failing step refers to.
#' @noRd
run_steps <- function(call, data) {
  run_core(call, function(detail) stop_step(detail, data))
}

#' @param detail Integer: the status, the row since the start of the data, and the series or 0.
#' @noRd
stop_step <- function(detail, data) {
  place <- paste0(
    " at time ", time_labels(data, detail[2] - data$dropped),
    if (detail[3] > 0) paste(", near series", quoted(colnames(data$values)[detail[3]]))
  )
  causes <- list(
    c("I - Gamma is singular", "Use `method = \"auto\"`, or break the cycle in `graph`."),
    c("Too few draws have any weight", "Raise `draws`, or tighten the prior's `coef_var`."),
    c("The model's numbers overflowed", "Check for extreme values, or raise the discounts."),
    c("I - Gamma is too near singular, in too many ways, for a component so large", unsolved_remedy)
  )[[detail[1]]]
  stop_sgdlm(causes[1], place, ". ", causes[2], class = "numerical")
}

#' A job for the filter, the posterior sampler or the forecaster
#' @param fit A fit. Its data and aligned specification must cover `rows`.
#' @param rows Integer: consecutive rows of its data to work on.
#' @param memory The filter's memory before the first of them.
#' @param control,runtime From `new_control()` and `new_runtime()`.
#' @param traced Logical, per series: whose missing values to join into paths. `NULL` for no paths.
#' @param ... Further fields of the job.
#' @noRd
core_job <- function(fit, rows, memory, control, runtime, traced = NULL, ...) {
  window <- (rows[1] - fit$model$lags):rows[length(rows)]
  dropped <- as.integer(fit$data$dropped)
  list(
    model = fit$model, memory = memory,
    data = list(
      y = fit$data$values[window, , drop = FALSE], filled = fit$filled[window, , drop = FALSE],
      x = design_rows(fit$model$waves, fit$spec, window, fit$data),
      first_step = dropped + window[1] - 1L
    ),
    control = c(runtime, list(
      method = match(control$method, filter_methods) - 1L, stable = control$stable, traced = traced,
      draws = control$draws, seed = c(control$seed, control$stream),
      inverse = match(control$inverse %||% "exact", inverse_rules) - 1L
    )),
    ...
  )
}

#' Run the C filter
#' @inheritParams core_job
#' @return Its result, as src/call_filter.h describes it, with a row of `report`, `log_t` and
#'   `filled` for each step that it took.
#' @noRd
run_filter <- function(fit, rows, memory, runtime, ...) {
  job <- core_job(fit, rows, memory, fit$control, runtime, fit$paths$traced, ...)
  out <- run_steps(.Call(C_filter, job), fit$data)
  done <- seq_len(out$steps)
  out$filled <- out$filled[fit$model$lags + done, , drop = FALSE]
  if (out$steps < length(rows)) {
    out$report <- out$report[done, , drop = FALSE]
    out$log_t <- out$log_t[done, , drop = FALSE]
    out$history <- out$history[done]
  }
  colnames(out$report) <- report_columns
  if (!is.null(fit$data[["log_floor"]])) {
    out$report[, 1] <- out$report[, 1] + rowSums(log_jacobian(fit$data, rows[done]))
  }
  out
}
