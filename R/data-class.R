# An sgdlm_data. Its cells are matrices with a row for each time and a column for each series:
# `values` and `original`; and, if the user gave them, the logical `treatment` and the lists
# `covariates` and `original_covariates`. Only check_data() checks them again.

transforms <- c("none", "log", "diff", "log_diff")

check_data <- function(x, arg) {
  data <- unclass(check_object(x, "sgdlm_data", arg))
  size <- c(length(data$time), length(dimnames(data$values)[[2]]))
  fits <- function(cells, is_type = is.double) is_type(cells) && identical(dim(cells), size)
  numbers <- c(data[c("values", "original")], data$covariates, data$original_covariates)
  whole <- all(
    vapply(numbers, fits, NA), is.null(data$treatment) || fits(data$treatment, is.logical),
    size > 0, is.double(data$position), length(data$position) == size[1]
  )
  if (!whole) stop_altered(arg, "its values are not matrices that match its times")
  settings <- all(
    isTRUE(data$transform %in% transforms), is.list(data$index), is.character(data$source),
    is_number(data$frequency) && data$frequency >= 1, is_number(data$dropped) && data$dropped >= 0
  )
  if (!settings) stop_altered(arg, "its settings are not those of sgdlm_data()")
  # After readRDS(), these classes would otherwise have no methods.
  if (inherits(data$time, c("yearmon", "yearqtr"))) requireNamespace("zoo", quietly = TRUE)
  if (inherits(data$time, tsibble_times)) requireNamespace("tsibble", quietly = TRUE)
  x
}

# Apply a function to each matrix of times by series, and to the same one of `later`.
map_cells <- function(data, fun, later = data) {
  for (field in c("values", "original", "treatment", "covariates", "original_covariates")) {
    cells <- .subset2(data, field)
    if (is.list(cells)) data[[field]] <- Map(fun, cells, later[[field]])
    if (is.matrix(cells)) data[[field]] <- fun(cells, later[[field]])
  }
  data
}

#' @param data An `sgdlm_data`.
#' @param rows,columns Integer: positions of times, or of series.
#' @param n,keep Integer: how many of the first, or last, rows to keep.
#' @return An `sgdlm_data`.
#' @noRd
take_rows <- function(data, rows) {
  data$time <- take_times(data$time, rows)
  data$position <- data$position[rows]
  map_cells(data, function(cells, ...) cells[rows, , drop = FALSE])
}

head_data <- function(data, n) {
  take_rows(data, seq_len(min(n, nrow(data$values))))
}

trim_data <- function(data, keep) {
  n <- nrow(data$values)
  dropped <- as.integer(max(n - keep, 0))
  data$dropped <- data$dropped + dropped
  take_rows(data, dropped + seq_len(n - dropped))
}

select_series <- function(data, columns) {
  map_cells(data, function(cells, ...) cells[, columns, drop = FALSE])
}

bind_data <- function(data, later) {
  data$time <- join_times(data$time, later$time)
  data$position <- c(data$position, later$position)
  map_cells(data, function(x, new) if (is.double(x)) append_rows(x, new) else rbind(x, new), later)
}

# Rows of missing values at the next `h` times.
append_blanks <- function(data, h) {
  blanks <- take_rows(data, rep(NA_integer_, h))
  blanks[c("time", "position")] <- list(future_times(data, h), future_positions(data, h))
  bind_data(data, blanks)
}
