# An era is a run of times with one graph. A fit's `model`, `graph` and `rule` are those of its
# latest era. If it has had others, `eras` holds the same three for each, with `until`, its last row
# counted from the start of the data. An era's first prior is its `model$prior`, and the history's
# entries are laid out as the model of their own time is.

era_fields <- c("model", "graph", "rule")

#' The number of each row's era
#' @noRd
row_eras <- function(fit, rows) {
  1L + findInterval(rows + fit$data$dropped - 1L, vapply(fit$eras, `[[`, 0, "until"))
}

#' A fit with the model of one row, for reading that row or earlier ones
#' @noRd
fit_at <- function(fit, row) {
  era <- if (length(fit$eras) > 0) row_eras(fit, row) else 1L
  if (era <= length(fit$eras)) {
    for (field in era_fields) fit[[field]] <- fit$eras[[era]][[field]]
    fit$eras <- if (era > 1) fit$eras[seq_len(era - 1L)]
  }
  fit
}

#' Does a row follow a change of graph?
#' @noRd
opens_era <- function(fit, row) {
  length(fit$eras) > 0 && row_eras(fit, row) > row_eras(fit, row - 1L)
}

#' Split rows into runs in which no fit changes its graph
#' @param fits List of fits on the same data.
#' @return A list of positions in `rows`, earliest era first.
#' @noRd
split_by_era <- function(fits, rows) {
  unname(split(seq_along(rows), Reduce(`+`, lapply(fits, row_eras, rows))))
}

#' Begin an era after a fit's last row
#' @param model Its model, whose `prior` holds the states handed on.
#' @noRd
open_era <- function(fit, model) {
  ended <- c(unclass(fit)[intersect(era_fields, names(fit))], list(
    until = as.double(nrow(fit$filled) + fit$data$dropped)
  ))
  # A graph that was never used leaves no era.
  if (!opens_era(fit, nrow(fit$filled) + 1L)) fit$eras <- c(fit$eras, list(ended))
  fit$model <- model
  fit$graph <- graph_from_parents(model_parents(model), colnames(fit$filled))
  fit$memory$states <- model$prior
  fit
}
