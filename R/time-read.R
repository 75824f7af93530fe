#' Read times of any supported class
#' @param x A vector from `plain_column()`, with no `NA`.
#' @param what String: where the times are, to start a message.
#' @param index The index that these times must join, or `NULL`. Its form settles any doubt.
#' @return "Stamps", a list of `time` (`x` itself); `unit` (`"number"`, `"month"`, `"day"` or
#'   `"second"`); `at` (double, in that unit); `months` or `days` (how many each covers); `zone`
#'   (for seconds); `template` (for text and codes). The reader of a `ts` adds its `step`.
#' @noRd
read_times <- function(x, what, index = NULL) {
  stamps <- if (inherits(x, c("Date", tsibble_times))) {
    list(unit = "day", at = floor(as.double(unclass(x))))
  } else if (inherits(x, "POSIXct")) {
    list(unit = "second", at = as.double(x), zone = attr(x, "tzone")[1] %||% "")
  } else if (inherits(x, c("yearmon", "yearqtr"))) {
    months <- if (inherits(x, "yearqtr")) 3 else 1
    list(unit = "month", at = round(12 * as.double(unclass(x))), months = months)
  } else if (is.character(x) && !is_number_text(x[1])) {
    read_time_text(x, what, index)
  } else {
    read_time_numbers(x, what, index)
  }
  # Beyond these, calendars overflow and doubles no longer count in ones.
  limit <- c(number = 2^53, month = 12e4, day = 3e6, second = 2.6e11)[[stamps$unit]]
  wild <- !is.finite(stamps$at) | abs(stamps$at) > limit
  if (any(wild)) {
    stop_sgdlm(what, " holds an impossible time, ", stamps$at[wild][1], ".", class = "time")
  }
  stamps$time <- x
  stamps
}

read_time_numbers <- function(x, what, index) {
  if (!is.character(x) && !rlang::is_bare_numeric(x)) {
    stop_sgdlm(
      what, " must hold numbers, dates or text, not values of class ", class(x)[1],
      ". Convert it with as.numeric() or as.Date().",
      class = "time"
    )
  }
  if (is.character(x) && !all(is_number_text(x))) {
    stop_time_text(x[!is_number_text(x)][1], x[1], what)
  }
  plain <- identical(index$unit, "number") && is.null(index$template)
  (if (!plain) read_codes(x, index)) %||% list(unit = "number", at = as.double(x))
}

take_stamps <- function(stamps, rows) {
  stamps$at <- stamps$at[rows]
  stamps$time <- take_times(stamps$time, rows)
  stamps
}

#' Subset times, keeping their class even if its package is not loaded
#' @noRd
take_times <- function(time, rows) {
  like_times(unclass(time)[rows], time)
}

#' Give bare values the class and, where they fit it, the storage of `time`
#' @noRd
like_times <- function(x, time) {
  if (is.integer(time) && all(is_whole(x) & abs(x) < 2^31, na.rm = TRUE)) x <- as.integer(x)
  attributes(x) <- attributes(time)
  x
}

join_times <- function(time, later) {
  like_times(c(unclass(time), unclass(later)), time)
}

#' Which first treated times say that a series is never treated
#' @noRd
is_never <- function(time) {
  tolower(unclass(time)) %in% c(NA, "", "na", "nan", "inf", "never")
}
