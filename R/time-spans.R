# Where times of one form lie on an index of another.

#' The first and last position on an index that each time covers
#' @param stamps From `read_times()`.
#' @param index From `infer_index()`.
#' @param what String: where the times are, to start a message.
#' @return A list of two doubles, `first` and `last`.
#' @noRd
time_spans <- function(stamps, index, what) {
  check_comparable(stamps, index, what)
  if (stamps$unit == index$unit && index$unit %in% c("number", "second")) {
    at <- if (index$unit == "second") instants(stamps, index) else stamps$at
    # As text, "1990" is the whole year; as a number it is the year's first period, as in a ts.
    text <- all(is.character(stamps$time), !is.character(index$prototype), index$step < 1)
    year <- text & is_whole(at) & could_be_year(at)
    return(list(first = at, last = at + year * (1 - 2 * index$tolerance)))
  }
  days <- day_spans(stamps, index)
  if (index$unit == "second") {
    end <- move_clock(86400 * (days$last + 1), to = index$zone) - 2 * index$tolerance
    return(list(first = move_clock(86400 * days$first, to = index$zone), last = end))
  }
  months <- if (index$unit == "month") index$months else round(12 * min(index$step, 1))
  period <- function(day) month_of(day) %/% months * months / if (index$years) 12 else 1
  if (index$unit == "day") days else lapply(days, period)
}

# Counts and numbered periods have no dates, and a year with an odd week has no fixed fractions.
check_comparable <- function(stamps, index, what) {
  counted <- index$unit == "number"
  comparable <- if (isTRUE(stamps$template$periods > 2)) {
    counted && stamps$template$periods == year_periods(index)
  } else {
    length(index$template$odd) == 0 && (!counted || index$years || stamps$unit == "number")
  }
  if (!comparable) {
    kind <- if (counted && is.null(index$template)) "plain numbers" else "counted in another way"
    stop_time(
      what, " holds ", label_times(stamps$time, at = 1), ", but the data's times are ", kind,
      ". Give a time such as ", label_times(write_times(index$origin, index), index), "."
    )
  }
}

day_spans <- function(stamps, index) {
  at <- stamps$at
  if (stamps$unit == "number") {
    # A whole number is a year, and a fraction a month. Far-off years need only stay far off.
    stamps <- list(unit = "month", months = if (all(is_whole(at))) 12 else 1)
    at <- floor(12 * pmin(pmax(at, 1), 9998) + 0.01)
  }
  if (stamps$unit == "month") {
    return(list(first = month_start(at), last = month_start(at + stamps$months) - 1))
  }
  if (stamps$unit == "second") {
    # One of the index's own instants keeps its day, whatever zone it is shown in.
    own <- move_clock(at, from = index$zone %||% "UTC")
    kept <- own %% 86400 %in% index$clock & !is_zoneless(stamps)
    at <- ifelse(kept, own, move_clock(at, from = stamps$zone)) %/% 86400
  }
  # Any day of a numbered week stands for that week.
  if ("w" %in% date_fields(index) && !"u" %in% date_fields(index)) at <- at - weekday(at) + 1
  within_week <- index$step < switch(index$unit, day = 7, second = 7 * 86400, 0)
  list(first = at, last = at + within_week * ((stamps$days %||% 1) - 1))
}

# Text with no zone shows the clock of whatever it is compared with.
instants <- function(stamps, index) {
  if (is_zoneless(stamps)) {
    move_clock(stamps$at, to = index$zone) - sum(index$template$offset)
  } else if (is_zoneless(index)) {
    move_clock(stamps$at, from = stamps$zone) + sum(stamps$template$offset)
  } else {
    stamps$at
  }
}

is_zoneless <- function(x) {
  !is.null(x$template) && is.null(x$template$offset) && !"Z" %in% toupper(x$template$literals)
}

#' The one position on an index that each time stands for
#' @inheritParams time_spans
#' @noRd
time_positions <- function(stamps, index, what) {
  span <- time_spans(stamps, index, what)
  refuse <- function(...) stop_time(what, " is not spaced like the data: ", ...)
  # Else a monthly ts would pass for yearly, by its Januaries.
  own <- switch(index$unit, number = index$step, month = index$step / 12, NA)
  if (!is.null(stamps$step) && !isTRUE(abs(min(own, 1) / min(stamps$step, 1) - 1) < 1e-6)) {
    refuse("it is a ts of frequency ", 1 / stamps$step, ". Give it the data's times, or none.")
  }
  # A ts marks January with the bare year.
  bare_year <- !is.null(stamps$step) || (stamps$unit == "number" && index$unit == "number")
  coarse <- which(span$last > span$first & !bare_year)
  bad <- c(coarse, which(duplicated(span$first)))[1]
  why <- if (bad %in% coarse) " covers more than one period." else " shares a period with another."
  if (!is.na(bad)) refuse("its time ", label_times(stamps$time, at = bad), why)
  span$first
}

own_positions <- function(time, index, what = "`time`") {
  time_spans(read_times(time, what, index), index, what)$first
}
