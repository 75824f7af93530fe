# Filters a model again from its first time, where its own history would not serve: with no edges,
# or on data that end before its default priors were settled.

#' The last row that the default priors may have read
#' @noRd
opening_end <- function(data) {
  max(opening_length + is_differenced(data), apply(data$values, 2, function(y) {
    seen <- which(!is.na(y))
    seen[min(max(opening_length, match(TRUE, y[seen] != y[seen[1]]), na.rm = TRUE), length(seen))]
  }))
}

#' @param start List: the models' `data`, from their first row to the last that they are to filter;
#'   the last row, `known`, that the priors may read; and whether to keep the graphs' `edges`.
#' @param history Integer: how many times to keep at least.
#' @noRd
restart_average <- function(average, start, history, runtime) {
  average$fits[] <- map_jobs(average$fits, restart_fit, start, history, runtime = runtime)
  average
}

restart_fit <- function(old, start, history, runtime) {
  data <- start$data
  spec <- spec_rows(old$spec, seq_along(data$time))
  eras <- c(old$eras, list(c(old[intersect(era_fields, names(old))], list(until = Inf))))
  if (!start$edges) eras <- list(list(graph = list(), until = Inf))
  early <- head_data(data, start$known)
  unseen <- colSums(!is.na(early$values)) == 0
  # A series that has not yet varied has no scale to give the priors.
  early$values[, !varying_columns(early$values)] <- (-1)^seq_along(early$time)
  design <- new_design(spec_rows(spec, seq_along(early$time)), early)
  parents <- graph_parents(eras[[1]]$graph, colnames(data$values))
  fit <- start_fit(data, spec, design, parents, old$control, old$model$lags)
  fit$filled[, unseen] <- 0
  fit$rule <- eras[[1]]$rule
  fit$control$history <- if (start$edges) Inf else history
  for (era in eras) {
    by_hand <- is.null(era$rule) || !identical(era$rule, fit$rule)
    if (by_hand && fit$steps > 0) fit <- with_rule(change_graph(fit, era$graph), era$rule)
    fit <- advance(fit, runtime, min(era$until, length(data$time)))
    if (era$until >= length(data$time)) break
  }
  trim_fit(fit)
}
