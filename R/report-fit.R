#' Summarise a fit or a model average
#'
#' @param object An [sgdlm()] fit or an [sgdlm_bma()].
#' @param ... Unused.
#' @return A list of class `summary.sgdlm`, with the `overview` that `print()`
#'   shows; a table of the `models` and their final probabilities; and one of
#'   the `series`, with each one's parents and residual standard deviation at the
#'   last time, in the most probable model.
#' @examples
#' summary(sgdlm(cbind(mdeaths, fdeaths), list(fdeaths = "mdeaths")))
#' @export
summary.sgdlm <- function(object, ...) {
  check_no_dots(...)
  average <- as_average(object, arg = "object")
  fit <- average$fits[[model_number(average, NULL)]]
  structure(list(
    overview = c(format(object), format(fit$spec)), models = model_table(average),
    series = new_table(
      series = series_names(fit), parents = parent_labels(as.list(fit$graph)),
      volatility = sqrt(fit$memory$states[state_layout(fit$model$dim)$variance])
    )
  ), class = "summary.sgdlm")
}

#' @rdname summary.sgdlm
#' @export
summary.sgdlm_bma <- summary.sgdlm

#' @export
print.summary.sgdlm <- function(x, ...) {
  writeLines(x$overview)
  if (nrow(x$models) > 1) print_table(x$models, "Models:")
  print_table(x$series, "Series:")
  invisible(x)
}

parent_labels <- function(parents) {
  ifelse(lengths(parents) == 0, "none", vapply(parents, enumerate, ""))
}

#' An average's models, most probable first
#' @noRd
model_table <- function(average) {
  table <- new_table(
    model = names(average$fits), edges = vapply(average$fits, edge_count, 0L),
    log_lik = vapply(average$fits, `[[`, 0, "log_lik"), probability = final_weights(average)
  )
  stack_tables(list(table[order(table$probability, decreasing = TRUE), ]))
}

edge_count <- function(fit) {
  sum(fit$model$dim - fit$model$own)
}

#' A fit's data in words
#' @noRd
format_span <- function(fit) {
  rows <- range(kept_rows(fit))
  span <- paste(time_labels(fit$data, rows), collapse = " to ")
  paste0(
    counted(ncol(fit$filled), "series", "series"), ", ", counted(fit$steps, "time"),
    if (fit$steps > nrow(fit$report)) paste0(" (keeps ", span, ")") else paste0(" (", span, ")"),
    if (fit$data$transform != "none") paste0(", transform ", fit$data$transform)
  )
}

#' How an average was filtered, in words
#' @noRd
format_sampling <- function(average) {
  table <- diagnostics(average)
  sampled <- sum(table$method == "importance")
  probed <- sum(table$method == "probing")
  how <- paste("sampled at", sampled, "of", nrow(table), "steps")
  paste0(
    "Recoupling: ", if (sampled > 0) how else "no determinant sampled",
    if (probed > 0) paste("; estimated by probing at", probed, "of", nrow(table), "steps"),
    if (!all(is.na(table$ess))) {
      sprintf("; lowest effective sample size %.0f%%", 100 * min(table$ess, na.rm = TRUE))
    }
  )
}

#' @export
format.sgdlm <- function(x, ...) {
  average <- as_average(x)
  table <- model_table(average)
  c(
    paste0(
      if (inherits(x, "sgdlm")) "SGDLM" else paste("Average of", counted(nrow(table), "SGDLM")),
      ": ", format_span(average$fits[[1]])
    ),
    if (inherits(x, "sgdlm")) {
      c(
        paste0(
          "Graph: ", counted(table$edges, "edge"),
          if (length(x$eras) > 0) " at the end; see graph_changes()"
        ),
        if (!is.null(x$rule)) format(x$rule)
      )
    } else {
      sprintf(
        "Most probable: %s (%.2f), with %s", table$model[1], table$probability[1],
        counted(table$edges[1], "edge")
      )
    },
    format_sampling(average), sprintf("Log marginal likelihood: %.2f", logLik.sgdlm(x))
  )
}

#' @export
format.sgdlm_bma <- format.sgdlm

#' @export
print.sgdlm <- function(x, ...) {
  writeLines(format(x))
  invisible(x)
}

#' @export
print.sgdlm_bma <- print.sgdlm
