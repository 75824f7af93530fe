#' External regressors at given times
#' @param x The user's regressors. Those with a time index are matched by time;
#'   others must have a row for each of `times`.
#' @param data An `sgdlm_data`.
#' @param times Times in the class of `data$time`.
#' @param arg String: the argument's name.
#' @return A finite double matrix with column names and a row for each of `times`.
#' @noRd
regressor_rows <- function(x, data, times, arg = "xreg") {
  panel <- read_regressors(x, data, length(times), arg)
  values <- panel$values
  index <- data$index
  what <- ticked(arg)
  label <- function(rows) label_times(times, index, rows)
  if (!is.null(panel$stamps)) {
    have <- time_positions(panel$stamps, index, what)
    wanted <- own_positions(times, index)
    rows <- pmax(findInterval(wanted + index$tolerance, have), 1L)
    absent <- abs(have[rows] - wanted) > index$tolerance
    if (any(absent)) {
      ends <- label_times(write_times(range(have), index), index)
      run <- paste0(". Its times run from ", ends[1], " to ", ends[2], ".")
      stop_time(what, " has no row for time ", enumerate(label(absent), 3), run)
    }
    values <- values[rows, , drop = FALSE]
  } else if (nrow(values) != length(times)) {
    stop_time(
      what, " has ", counted(nrow(values), "row"), " but needs ", length(times), ", for times ",
      label(1), " to ", label(length(times)), ". Give it a row for each, or a time index."
    )
  }
  if (!all(is.finite(values))) {
    at <- arrayInd(which.min(is.finite(values)), dim(values))
    place <- cell_place(reading(arg, regressors = TRUE), colnames(values)[at[2]], label(at[1]), 1)
    stop_sgdlm(place, " is ", values[at], ". Regressors must be known and finite.", class = "value")
  }
  values
}

read_regressors <- function(x, data, n, arg) {
  read_beside(x, data, arg, row = n == 1 && !is.null(names(x)) && !are_time_labels(names(x)))
}
