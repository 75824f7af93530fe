#' The rows of the data at given times
#' @param data An `sgdlm_data`.
#' @param when Times in any form that fits the index, or a list of them. An
#'   unnamed `c(year, period)` is one time.
#' @param arg String: the argument's name.
#' @param between String: which row to take for a time that lies between rows
#'   or covers several.
#' @return Integer, with the names of `when`.
#' @noRd
time_rows <- function(data, when, arg, between = c("error", "next", "previous")) {
  between <- check_choice(between, c("error", "next", "previous"), "between")
  if (is_year_and_period(when, data)) when <- list(when)
  if (rlang::is_bare_list(when) && length(when) > 0) {
    return(vapply(when, single_time_row, 1L, data = data, arg = arg, between = between))
  }
  what <- paste0("`", arg, "`")
  time <- if (length(when) > 0) plain_column(when, what)
  if (is.null(time) || anyNA(time)) {
    stop_sgdlm(what, " must hold at least one time, and no missing value.", class = "time")
  }
  # Each piece of text may have a form of its own.
  rows <- lapply(if (is.character(time)) time else list(time), find_rows, data, what, between)
  stats::setNames(unlist(rows), names(when))
}

single_time_row <- function(when, data, arg, between) {
  if (is_year_and_period(when, data)) {
    when <- when[1] + (when[2] - 1) / periods_per_year(data)
    # A bare number would make January the whole year.
    if (data$index$unit == "month") class(when) <- "yearmon"
  } else if (length(when) != 1) {
    stop_sgdlm("Each element of `", arg, "` must be one time, not ", describe(when), ".")
  }
  unname(time_rows(data, when, arg, between))
}

# A ts saved by the first release does not say in its index that it counts cycles.
periods_per_year <- function(data) {
  year_periods(replace(data$index, "cycles", data$source == "ts"))
}

is_year_and_period <- function(when, data) {
  rlang::is_bare_numeric(when, 2) && is.null(names(when)) && isTRUE(all(is_whole(when))) &&
    when[2] >= 1 && when[2] <= ceiling(periods_per_year(data))
}

find_rows <- function(time, data, what, between) {
  cycle <- if (is.character(time) && data$source == "ts") period_label(time, periods_per_year(data))
  span <- time_spans(read_times(cycle %||% time, what, data$index), data$index, what)
  first <- findInterval(span$first - data$index$tolerance, data$position, left.open = TRUE) + 1L
  last <- findInterval(span$last + data$index$tolerance, data$position)
  n <- length(data$position)
  refuse <- function(at, why, rows, joint, advice = NULL) {
    stop_sgdlm(
      what, " is ", format_times(take_times(time, at)), ", which ", why,
      paste(time_labels(data, rows), collapse = joint), ".", advice,
      class = "time"
    )
  }
  outside <- which(first > n | last < 1)
  if (length(outside) > 0) {
    refuse(outside[1], "is outside the data: they run from ", c(1, n), " to ")
  }
  at <- which(first != last)[1]
  if (between == "error" && !is.na(at)) {
    why <- if (first[at] < last[at]) "covers all times between " else "falls between "
    refuse(at, why, sort(c(first[at], last[at])), " and ", " Give one of the data's times.")
  }
  if (between == "previous") last else first
}

# The time of a ts from its label, such as "19 Q3".
period_label <- function(text, periods) {
  parts <- utils::strcapture("^(\\d+) ([A-Z])(\\d+)$", text, list(cycle = 0, mark = "", period = 0))
  if (parts$mark %in% period_mark(periods) && parts$period %in% seq_len(periods)) {
    parts$cycle + (parts$period - 1) / periods
  }
}

#' The first and last position on an index that each time covers
#' @param stamps From `read_times()`.
#' @param index From `infer_index()`.
#' @param what String: where the times are, to start a message.
#' @return A list of two doubles, `first` and `last`.
#' @noRd
time_spans <- function(stamps, index, what) {
  if (index$unit == "number") {
    return(number_spans(stamps, index, what))
  }
  if (stamps$unit == "number") stamps <- years_as_months(stamps)
  if (index$unit == "month") {
    return(month_spans(stamps, index, index$months))
  }
  if (index$unit == "day") {
    return(day_spans(stamps, index))
  }
  if (stamps$unit == "second") {
    at <- instants(stamps, index)
    return(list(first = at, last = at))
  }
  days <- day_spans(stamps, index)
  list(
    first = from_wall_clock(86400 * days$first, index$zone),
    last = from_wall_clock(86400 * (days$last + 1), index$zone) - 2 * index$tolerance
  )
}

number_spans <- function(stamps, index, what) {
  if (stamps$unit == "number") {
    # As text, "1990" is the whole year; as a number it is the year's first period, as in a ts.
    text <- is.character(stamps$time) && !is.character(index$prototype) && index$step < 1
    year <- text & is_whole(stamps$at) & could_be_year(stamps$at)
    return(list(first = stamps$at, last = stamps$at + year * (1 - 2 * index$tolerance)))
  }
  if (!index$years) {
    stop_sgdlm(
      what, " holds the calendar time ", format_times(take_times(stamps$time, 1)),
      ", but the data's times are plain numbers. Give a number.",
      class = "time"
    )
  }
  lapply(month_spans(stamps, index, round(12 * min(index$step, 1))), `/`, 12)
}

# A whole number is a year; a fraction is a month, as in a ts.
years_as_months <- function(stamps) {
  whole <- all(is_whole(stamps$at))
  # Far-off years only need to stay outside the data.
  month <- floor(12 * pmin(pmax(stamps$at, 1), 9998) + 0.01)
  list(unit = "month", at = month, months = if (whole) 12 else 1)
}

month_spans <- function(stamps, index, months) {
  first <- if (stamps$unit == "month") stamps$at else month_of(day_spans(stamps, index)$first)
  last <- first + (stamps$months %||% 1) - 1
  list(first = first - first %% months, last = last - last %% months)
}

day_spans <- function(stamps, index) {
  if (stamps$unit == "month") {
    return(list(first = month_start(stamps$at), last = month_start(stamps$at + stamps$months) - 1))
  }
  day <- stamps$at
  if (stamps$unit == "second") {
    day <- wall_clock(stamps$at, stamps$zone) %/% 86400
    if (!is.null(index$clock)) {
      # One of the index's own instants keeps its day, whatever zone it is shown in.
      wall <- wall_clock(stamps$at, index$zone)
      day <- ifelse(wall %% 86400 == index$clock & !is_zoneless(stamps), wall %/% 86400, day)
    }
  }
  # Any day of a numbered week stands for that week.
  if ("w" %in% date_fields(index) && !"u" %in% date_fields(index)) day <- day - (day + 3) %% 7
  list(first = day, last = day + if (index$step < 7) (stamps$days %||% 1) - 1 else 0)
}

# Text with no zone shows the clock of whatever it is compared with.
instants <- function(stamps, index) {
  if (is_zoneless(stamps)) {
    from_wall_clock(stamps$at, index$zone) - (index$template$offset %||% 0)
  } else if (is_zoneless(index)) {
    wall_clock(stamps$at, stamps$zone) + (stamps$template$offset %||% 0)
  } else {
    stamps$at
  }
}

is_zoneless <- function(x) {
  !is.null(x$template) && is.null(x$template$offset) && !"Z" %in% toupper(x$template$literals)
}

own_positions <- function(time, index) {
  time_spans(read_times(time, "`time`", index), index, "`time`")$first
}

#' The one position on an index that each time stands for
#' @inheritParams time_spans
#' @return Double.
#' @noRd
time_positions <- function(stamps, index, what) {
  span <- time_spans(stamps, index, what)
  from_ts <- !is.null(stamps$step)
  if (from_ts) check_ts_step(stamps$step, index, what)
  # A ts marks January with the bare year.
  bare_year <- from_ts || (stamps$unit == "number" && index$unit == "number")
  coarse <- which(span$last > span$first & !bare_year)
  shared <- which(duplicated(span$first))
  if (length(coarse) + length(shared) > 0) {
    stop_sgdlm(
      what, " is not spaced like the data: its time ",
      format_times(take_times(stamps$time, c(coarse, shared)[1])),
      if (length(coarse) > 0) " covers more than one period." else " shares a period with another.",
      class = "time"
    )
  }
  span$first
}

# Else a monthly ts would pass for yearly, by its Januaries.
check_ts_step <- function(step, index, what) {
  own <- switch(index$unit, number = index$step, month = index$step / 12, NA)
  if (!isTRUE(abs(min(own, 1) / min(step, 1) - 1) < 1e-6)) {
    stop_sgdlm(
      what, " is a ts of frequency ", format(1 / step), ", which is not spaced like the data. ",
      "Give it the data's times, or none.",
      class = "time"
    )
  }
}
