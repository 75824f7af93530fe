# Starts the models of an average, and carries them through the data together.

#' Pair each graph with each specification
#' @param specs Named list of aligned specifications, and `designs` theirs.
#' @return A named list of models, each a list of `spec`, `design` and `parents`.
#' @noRd
cross_models <- function(graph, specs, designs, series) {
  graphs <- as_graphs(graph)
  parents <- lapply(graphs, graph_parents, series)
  g <- rep(seq_along(graphs), length(specs))
  s <- rep(seq_along(specs), each = length(graphs))
  models <- Map(list, spec = specs[s], design = designs[s], parents = parents[g])
  names(models) <- if (length(specs) == 1) {
    names(graphs)
  } else if (length(graphs) == 1) {
    names(specs)
  } else {
    paste0(names(graphs)[g], "; ", names(specs)[s])
  }
  models
}

check_weights <- function(weights, count) {
  weights <- weights %||% rep(1, count)
  if (length(weights) != count) {
    stop_sgdlm(
      "`weights` has ", counted(length(weights), "value"), " for ", counted(count, "model"), "."
    )
  }
  weights <- vapply(weights, check_positive, 0, "weights", USE.NAMES = FALSE)
  log(weights / sum(weights))
}

longest_lag <- function(models) {
  max(vapply(models, function(model) model$design$lags, 0L))
}

#' Start every model at the same row, each with its own random stream
#' @noRd
start_fits <- function(data, models, control) {
  lags <- longest_lag(models)
  Map(function(model, stream) {
    control$stream <- stream
    start_fit(data, model$spec, model$design, model$parents, control, lags)
  }, models, seq_along(models))
}

#' `advance()` for each model of an average
#' @noRd
advance_all <- function(average, runtime, ...) {
  average$fits[] <- map_jobs(average$fits, advance, ..., runtime = runtime)
  average
}

#' Warn about the new steps of an average, then drop the history that it does not keep
#' @noRd
finish_average <- function(average, steps) {
  warn_average(average, steps)
  average$fits <- lapply(average$fits, trim_fit)
  average
}

#' The same for the first such model of an average that has had some weight
#' @noRd
warn_average <- function(average, steps) {
  single <- length(average$fits) == 1
  weights <- if (single) matrix(1) else utils::tail(model_weights(average), steps + 1)
  for (fit in average$fits[apply(weights, 2, max) >= min(0.05, 1 / ncol(weights))]) {
    if (warn_unreliable(fit, steps)) {
      return(invisible(TRUE))
    }
  }
  invisible(FALSE)
}
