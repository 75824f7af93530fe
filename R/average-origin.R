#' An average as it stood after a row, about to forecast
#' @param row Integer: a kept row, or the one before the first.
#' @param h Integer: how many later rows to leave in its data, blank, with their regressors.
#' @noRd
at_origin <- function(average, row, h) {
  data <- head_data(average$fits[[1]]$data, row + h)
  data$values[-seq_len(row), ] <- data$original[-seq_len(row), ] <- NA
  average$fits <- lapply(average$fits, function(fit) {
    if (row < nrow(fit$filled)) fit <- rewind(fit, row)
    fit$data <- data
    fit$spec <- spec_rows(fit$spec, seq_along(data$time))
    fit
  })
  average
}

#' An average with the models of one row, for reading that row
#' @noRd
average_at <- function(average, row) {
  average$fits <- lapply(average$fits, fit_at, row)
  average
}
