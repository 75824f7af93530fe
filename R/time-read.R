#' Read times of any supported class
#' @param x A vector from `plain_column()`, with no `NA`.
#' @param what String: where the times are, to start a message.
#' @param index The index that these times must join, or `NULL`. Its form settles any doubt.
#' @return "Stamps", a list of `time` (`x` itself); `unit` (`"number"`, `"month"`, `"day"` or
#'   `"second"`); `at` (double, in that unit); `months` or `days` (how many each covers); `zone`
#'   (for seconds); `template` (for text and codes). The reader of a `ts` adds its `step`.
#' @noRd
read_times <- function(x, what, index = NULL) {
  bare <- if (is.character(x)) without_echo(gsub("[\u00a0\u202f]", " ", x, perl = TRUE)) else x
  stamps <- if (inherits(x, c("Date", tsibble_times))) {
    list(unit = "day", at = floor(as.double(unclass(x))))
  } else if (inherits(x, "POSIXct")) {
    list(unit = "second", at = as.double(x), zone = attr(x, "tzone")[1] %||% "")
  } else if (inherits(x, c("yearmon", "yearqtr"))) {
    months <- if (inherits(x, "yearqtr")) 3 else 1
    list(unit = "month", at = round(12 * as.double(unclass(x))), months = months)
  } else if (is.character(x) && !all(is_number_text(bare))) {
    read_time_text(bare, what, index)
  } else if (is.character(x) || rlang::is_bare_numeric(x)) {
    plain <- identical(index$unit, "number") && is.null(index$template)
    (if (!plain) read_codes(bare, index)) %||% list(unit = "number", at = as.double(bare))
  } else {
    advice <- ". Convert it with as.numeric() or as.Date()."
    stop_time(what, " must hold numbers, dates or text, not values of class ", class(x)[1], advice)
  }
  # Beyond these, calendars overflow and doubles no longer count in ones.
  limit <- c(number = 2^53, month = 12e4, day = 3e6, second = 2.5e11)[[stamps$unit]]
  wild <- !is.finite(stamps$at) | abs(stamps$at) > limit
  if (any(wild)) stop_time(what, " holds an impossible time, ", stamps$at[wild][1], ".")
  c(stamps, list(time = x))
}

# The World Bank writes each period twice, as "1985 [YR1985]", which read.csv() then mangles.
without_echo <- function(text) {
  sub("^X?(\\d{4}\\w{0,3})\\W+(?:YR)?\\1\\W$", "\\1", text, perl = TRUE)
}

# Bare values with the class and, where they fit it, the storage of `time`. Unlike `[` and `c()`,
# this and the next two keep a class whose package is not loaded.
like_times <- function(x, time) {
  if (is.integer(time) && all(is_whole(x) & abs(x) < 2^31, na.rm = TRUE)) x <- as.integer(x)
  `attributes<-`(x, attributes(time))
}

take_times <- function(time, rows) {
  like_times(unclass(time)[rows], time)
}

join_times <- function(time, later) {
  like_times(c(unclass(time), unclass(later)), time)
}

# Which first treated times say that a series is never treated.
is_never <- function(time) {
  tolower(unclass(time)) %in% c(NA, "", "na", "nan", "inf", "never")
}
