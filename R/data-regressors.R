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
  label <- function(rows) label_times(take_times(times, rows), data$index)
  if (!is.null(panel$stamps)) {
    have <- time_positions(panel$stamps, data$index, paste0("`", arg, "`"))
    rows <- match_positions(own_positions(times, data$index), have, data$index$tolerance)
    if (anyNA(rows)) {
      ends <- label_times(write_times(range(have), data$index), data$index)
      stop_sgdlm(
        "`", arg, "` has no row for time ", enumerate(label(is.na(rows)), 3),
        ". Its times run from ", ends[1], " to ", ends[2], ".",
        class = "time"
      )
    }
    values <- values[rows, , drop = FALSE]
  } else if (nrow(values) != length(times)) {
    stop_sgdlm(
      "`", arg, "` has ", counted(nrow(values), "row"), " but needs ", length(times),
      ", for times ", label(1), " to ", label(length(times)),
      ". Give it a row for each, or a time index.",
      class = "time"
    )
  }
  if (!all(is.finite(values))) {
    at <- arrayInd(which.min(is.finite(values)), dim(values))
    stop_sgdlm(
      "In `", arg, "`, column ", quoted(colnames(values)[at[2]]), " at time ", label(at[1]), " is ",
      values[at], ". Regressors must be known and finite.",
      class = "value"
    )
  }
  values
}

read_regressors <- function(x, data, n, arg) {
  if (inherits(x, "sgdlm_data")) {
    return(panel_from_data(check_data(x, arg), "values"))
  }
  if (is_one_row(x, n == 1 && !is.null(names(x)) && !are_time_labels(names(x)))) x <- t(x)
  present <- if (is.data.frame(x)) clean_names(names(x), arg)
  read_panel(x, joining(arg, data, present, regressors = TRUE))
}

#' Like `match()`, within a tolerance
#' @param table Double, increasing.
#' @noRd
match_positions <- function(x, table, tolerance) {
  at <- pmax(findInterval(x + tolerance, table), 1L)
  replace(at, abs(table[at] - x) > tolerance, NA)
}
