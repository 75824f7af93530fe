#' Read times of any supported class
#' @param x A vector from `plain_column()`, with no `NA`.
#' @param what String: where the times are, to start a message.
#' @return "Stamps", a list of `time` (`x` itself); `unit` (`"number"`,
#'   `"month"`, `"day"` or `"second"`); `at` (double, in that unit); `months`
#'   (1 or 3, for months and quarters); `zone` (for seconds); `template` (for
#'   calendar text). The reader of a `ts` adds its `step`.
#' @noRd
read_times <- function(x, what) {
  stamps <- if (is.character(x)) read_time_text(x, what) else read_time_class(x, what)
  # Beyond these, calendars overflow and doubles no longer count in ones.
  limit <- c(number = 2^53, month = 12e4, day = 3e6, second = 2.6e11)[[stamps$unit]]
  wild <- !is.finite(stamps$at) | abs(stamps$at) > limit
  if (any(wild)) {
    stop_sgdlm(what, " holds an impossible time, ", stamps$at[wild][1], ".", class = "time")
  }
  stamps$time <- x
  stamps
}

read_time_class <- function(x, what) {
  if (inherits(x, "Date")) {
    list(unit = "day", at = floor(as.double(x)))
  } else if (inherits(x, "POSIXct")) {
    list(unit = "second", at = as.double(x), zone = attr(x, "tzone")[1] %||% "")
  } else if (inherits(x, c("yearmon", "yearqtr"))) {
    months <- if (inherits(x, "yearqtr")) 3 else 1
    list(unit = "month", at = round(12 * as.double(unclass(x))), months = months)
  } else if (is.numeric(x) && !is.object(x)) {
    list(unit = "number", at = as.double(x))
  } else {
    stop_sgdlm(
      what, " must hold numbers, dates or text, not values of class ", class(x)[1],
      ". Convert it with as.numeric() or as.Date().",
      class = "time"
    )
  }
}

read_time_text <- function(x, what) {
  stamps <- if (is_number_text(x[1])) {
    list(unit = "number", at = as.double(replace(x, !is_number_text(x), NA)))
  } else {
    parse_calendar(x) %||% list(at = NA)
  }
  if (anyNA(stamps$at)) stop_time_text(x[is.na(stamps$at)][1], x[1], what)
  if (stamps$unit == "second") stamps$zone <- "UTC"
  stamps
}

#' Read numbers such as 199003 or 19900301 as months or days, if all of them are
#' @noRd
decode_digits <- function(stamps) {
  if (stamps$unit != "number" || any(stamps$at < 180001)) {
    return(stamps)
  }
  decoded <- parse_calendar(as_names(stamps$at), digit_patterns)
  if (is.null(decoded) || anyNA(decoded$at)) stamps else c(decoded, stamps["time"])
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

#' Times as text for messages
#' @param time Times of any supported class.
#' @return Character.
#' @noRd
format_times <- function(time) {
  if (inherits(time, c("yearmon", "yearqtr"))) {
    format_months(round(12 * unclass(time)), inherits(time, "yearqtr"))
  } else if (is.numeric(time)) {
    as_names(ifelse(is_whole(time), time, signif(time, 10)))
  } else {
    format(time, justify = "none")
  }
}

format_months <- function(month, quarterly) {
  if (quarterly) {
    sprintf("%.0f Q%.0f", month %/% 12, month %% 12 %/% 3 + 1)
  } else {
    sprintf("%s %.0f", month.abb[month %% 12 + 1], month %/% 12)
  }
}

#' Labels for rows of the data
#' @param data An `sgdlm_data`.
#' @param rows Integer.
#' @return Character, in a form that `time_rows()` reads.
#' @noRd
time_labels <- function(data, rows) {
  label_times(take_times(data$time, rows), data$index)
}

label_times <- function(time, index) {
  if (isTRUE(index$years) && index$step %in% c(1 / 12, 1 / 4)) {
    format_months(round(12 * as.double(time)), index$step == 1 / 4)
  } else if (inherits(time, "POSIXct") && index$unit == "second") {
    format(time, if (index$step %% 60 == 0) "%Y-%m-%d %H:%M" else "%Y-%m-%d %H:%M:%S")
  } else {
    format_times(time)
  }
}

#' Times for a plot's axis
#' @param time A `time` column of a result table.
#' @return Numeric, `Date` or `POSIXct`. Months and quarters give their first day.
#' @noRd
plot_times <- function(time) {
  time <- plain_column(time, "`time`")
  distinct <- take_times(time, !duplicated(unclass(time)) & !is.na(time))
  if (length(distinct) == 0) {
    return(rep(NA_real_, length(time)))
  }
  stamps <- decode_digits(read_times(distinct, "`time`"))
  at <- stamps$at[match(unclass(time), unclass(distinct))]
  switch(stamps$unit,
    number = at,
    month = .Date(month_start(at)),
    day = .Date(at),
    second = .POSIXct(at, stamps$zone)
  )
}
