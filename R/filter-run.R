# Starts a fit, and carries it through its data.

#' A fit that has seen only the rows that are not modelled
#' @param data An `sgdlm_data`.
#' @param spec An aligned specification, and `design` its design.
#' @param parents List of integer vectors.
#' @param lags Integer: how many rows to leave for lags; at least the design's.
#' @noRd
start_fit <- function(data, spec, design, parents, control, lags = design$lags) {
  series <- colnames(data$values)
  design$lags <- lags
  model <- new_model(design, parents, series)
  first <- first_modelled(data, lags)
  if (first > nrow(data$values)) {
    stop_sgdlm(
      "`data` has ", counted(nrow(data$values), "time"), ", but differencing and `lags` use up ",
      first - 1, ". It needs at least ", first, ".",
      class = "time"
    )
  }
  q <- length(series)
  new_object(list(
    data = data, spec = spec, graph = graph_from_parents(parents, series), model = model,
    control = control, memory = bare_memory(model$prior, integer(q), started = FALSE),
    history = list(c(model$prior, numeric(q))),
    report = matrix(0, 0, length(report_columns), dimnames = list(NULL, report_columns)),
    log_t = matrix(0, 0, q), filled = fill_start(data$values, first - 1L, lags), steps = 0L,
    log_lik = 0
  ), "sgdlm")
}

#' The first rows, with each series' first observed value for what is missing among the lags
#' @noRd
fill_start <- function(values, rows, lags) {
  start <- values[seq_len(rows), , drop = FALSE]
  read <- rows - lags + seq_len(lags)
  for (j in if (anyNA(start[read, ])) seq_len(ncol(values))) {
    start[read[is.na(start[read, j])], j] <- values[match(FALSE, is.na(values[, j])), j]
  }
  start
}

#' Filter the rows of a fit's data that it has not yet seen
#' @param runtime From `new_runtime()`.
#' @param until Integer: the last row to filter.
#' @return The fit. If it has `paths`, these are extended.
#' @noRd
advance <- function(fit, runtime, until = nrow(fit$data$values)) {
  first <- nrow(fit$filled)
  while ((seen <- nrow(fit$filled)) < until) {
    room <- rows_to_review(fit)
    if (room == Inf) {
      fit <- filter_rows(fit, runtime, until)
      next
    }
    (runtime$progress %||% identity)((seen - first) / (until - first))
    if (room == 0) {
      fit <- review_graph(fit)
      room <- fit$rule$every
    }
    fit <- filter_rows(fit, silent(runtime), as.integer(min(until, seen + room)))
    # States that trim_fit() will drop are let go at once.
    fit$history[seq_len(max(length(fit$history) - fit$control$history - 1, 0))] <- list(NULL)
    check_history_memory(length(fit$memory$states), min(fit$steps, fit$control$history))
  }
  fit
}

#' The same under one graph. It stops early at a row where paths may have to be drawn again.
#' @noRd
filter_rows <- function(fit, runtime, until) {
  seen <- nrow(fit$filled)
  rows <- (seen + 1L):until
  new <- fit$data$values[rows, , drop = FALSE]
  watched <- may_redraw(fit$paths, rows[1])
  most <- if (watched) Inf else max(fit$control$history, opening_length) + 1
  keep <- as.integer(min(length(rows), most))
  check_run_memory(fit, new, keep)
  ahead <- replace(fit, "filled", list(append_rows(fit$filled, new)))
  out <- run_filter(
    ahead, rows, fit$memory, runtime,
    keep = keep, min_ess = if (watched) redraw_limits$ess
  )
  if (!is.null(fit$paths)) {
    out$paths <- extend_paths(fit$paths, out, new[seq_len(out$steps), , drop = FALSE], seen)
  }
  if (is_held(out)) out <- settle_paths(fit, out, runtime)
  record_steps(fit, out)
}

#' @param out From `run_filter()`, with any extended `paths`.
#' @noRd
record_steps <- function(fit, out) {
  fit$memory <- out$memory
  fit$paths <- out$paths
  fit$history <- c(fit$history, out$history)
  fit$report <- append_rows(fit$report, out$report)
  fit$log_t <- append_rows(fit$log_t, out$log_t)
  fit$filled <- append_rows(fit$filled, out$filled)
  fit$steps <- fit$steps + out$steps
  # Added one at a time, so that the total is the same however the data arrive.
  for (log_pred in out$report[, 1]) fit$log_lik <- fit$log_lik + log_pred
  fit
}

check_history_memory <- function(size, steps) {
  check_memory(as.double(steps) * size, "The history of states", "Keep less with `history`")
}

check_run_memory <- function(fit, new, keep) {
  check_history_memory(length(fit$memory$states), keep)
  if (!anyNA(new)) {
    return(invisible())
  }
  missing <- is.na(new)
  per_draw <- if (is.null(fit$paths)) {
    max(rowSums(missing)) + 2 * fit$model$lags * sum(colSums(missing) > 0)
  } else {
    2 * sum(missing) + 3 * path_state_size(fit$model, fit$paths$traced)
  }
  check_memory(
    per_draw * fit$control$draws + 3 * max(rowSums(missing))^2, "Drawing the missing values",
    "Lower `draws`"
  )
}

#' Drop all but the last `control$history` times
#' @noRd
trim_fit <- function(fit) {
  keep <- fit$control$history
  # The opening stretch is kept until it is whole, as update() may have to start again from it.
  if (nrow(fit$report) <= keep || nrow(fit$filled) + fit$data$dropped <= opening_length) {
    return(fit)
  }
  last <- function(n, count) n - count + seq_len(count)
  rows <- last(nrow(fit$filled), keep + fit$model$lags)
  steps <- last(nrow(fit$report), keep)
  fit$data <- trim_data(fit$data, length(rows))
  fit$spec <- spec_rows(fit$spec, rows)
  fit$filled <- fit$filled[rows, , drop = FALSE]
  fit$history <- fit$history[last(length(fit$history), keep + 1)]
  fit$report <- fit$report[steps, , drop = FALSE]
  fit$log_t <- fit$log_t[steps, , drop = FALSE]
  fit$eras <- fit$eras[seq_along(fit$eras) >= row_eras(fit, fit$model$lags)]
  fit
}
