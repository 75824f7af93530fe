# An index says how a data set's times are spaced and written. It is a list of
#   unit       what positions count: "number", "month", "day" or "second"
#   kind       "regular", "trading" (weekdays) or "irregular"
#   step       the usual distance between rows, in `unit`
#   origin     the first position, from which a regular grid is counted
#   tolerance  the distance within which two positions are one time
#   written    the unit of the user's times, which may be finer: dates can mark months
#   prototype, template, zone   their class, their style as text, their time zone
#   clock      seconds after midnight, where date-times mark days
#   day        the day of the month, where dates mark months; 31 is the last
#   months, offset   how many months a row covers, and which of them its time names
#   years      whether numbers can be read as years and fractions of years
#   cycles     whether they count the cycles of a ts

#' Work out the index of sorted, distinct times
#' @param stamps From `read_times()`.
#' @param step Number or `NULL`: the step, if it is known, as for a `ts`.
#' @return A list of `index` and `at`, the times' positions in its unit.
#' @noRd
infer_index <- function(stamps, step = stamps$step) {
  index <- list(
    unit = stamps$unit, written = stamps$unit, prototype = take_times(stamps$time, 0),
    template = stamps$template, zone = stamps$zone, months = stamps$months %||% 1, offset = 0,
    cycles = !is.null(stamps$step)
  )
  found <- list(index = index, at = stamps$at)
  if (found$index$unit == "second") found <- coarsen_to_days(found)
  if (found$index$unit == "day") found <- coarsen_to_months(found)
  if (found$index$unit == "month") found <- align_months(found)
  found$index$origin <- found$at[1]
  found$index$years <- found$index$unit == "number" &&
    all(could_be_year(found$at) & is_whole(12 * found$at, 0.01))
  found$index <- c(found$index, infer_spacing(found$at, found$index, step))
  found
}

# Date-times at one time of day are days, however long a clock change makes them.
coarsen_to_days <- function(found) {
  for (zone in c(found$index$zone, "UTC")) {
    wall <- wall_clock(found$at, zone)
    clock <- wall %% 86400
    if (all(clock == clock[1]) && !anyDuplicated(wall)) {
      found$index[c("unit", "zone", "clock")] <- list("day", zone, clock[1])
      found$at <- wall %/% 86400
      break
    }
  }
  found
}

coarsen_to_months <- function(found) {
  month <- month_of(found$at)
  day <- if (!anyDuplicated(month)) marking_day(found$at - month_start(month) + 1, month)
  if (!is.null(day)) {
    found$index[c("unit", "day")] <- list("month", day)
    found$at <- month
  }
  found
}

# The day that marks each month, if there is one. The last two rules allow for
# first and last working days.
marking_day <- function(day, month) {
  last <- month_length(month)
  if (all(day == last)) {
    31
  } else if (all(day == pmin(max(day), last))) {
    max(day)
  } else if (all(day >= last - 4)) {
    31
  } else if (all(day <= 5)) {
    1
  }
}

# Times at the start or end of calendar years, halves or quarters stand for all of them.
align_months <- function(found) {
  starts <- (found$index$day %||% 1) <= 15
  for (months in c(12, 6, 3)) {
    offset <- found$at %% months
    if (all(offset == months - 1) || (starts && all(offset == 0))) {
      found$index[c("months", "offset")] <- list(months, offset[1])
      found$at <- found$at - offset
      break
    }
  }
  found
}

infer_spacing <- function(at, index, step) {
  gaps <- diff(at)
  exact <- all(is_whole(at))
  spacing <- function(kind, step) {
    list(kind = kind, step = step, tolerance = if (exact) 1e-6 else 0.01 * min(gaps))
  }
  if (!is.null(step)) {
    return(spacing("regular", step))
  }
  if (index$unit == "day" && all(is_weekday(at)) && mean(diff(weekday_count(at)) == 1) >= 0.5) {
    return(spacing("trading", 1))
  }
  step <- if (exact) min(gaps) else tidy_step(mean(gaps[gaps < 1.1 * min(gaps)]))
  if (is_regular(at, gaps / step, if (exact) 0 else 0.02, index)) {
    spacing("regular", step)
  } else {
    spacing("irregular", sort(gaps)[ceiling(length(gaps) / 2)])
  }
}

# Any whole numbers lie on some grid. Unless it is one of months or years, it must be well used.
is_regular <- function(at, steps, tolerance, index) {
  plausible <- index$years || index$unit == "month" || mean(steps < 1.5) >= 0.5 || mean(steps) <= 3
  plausible && all(is.finite(steps) & is_whole(steps, tolerance)) && !is_other_code(at, index)
}

# Codes of no known calendar, such as 1911, 1912, 2001, whose count starts again at each hundred.
is_other_code <- function(at, index) {
  restarts <- function(base, most, times) {
    first <- at[-1][diff(at %/% base) > 0] %% base
    length(first) >= times && all(first <= 1, at %% base %in% 0:most, mean(diff(at) == 1) >= 0.5)
  }
  index$unit == "number" && at[1] >= 100 && (restarts(100, 53, 1) || restarts(10, 4, 3))
}

# Undo the rounding in steps such as 0.0833.
tidy_step <- function(step) {
  fraction <- step < 1 && step > 1e-9 && is_whole(1 / step, 0.002 / step)
  if (fraction) 1 / round(1 / step) else signif(step, 10)
}

#' The nearest points of a grid, so that rounding error never builds up
#' @param origin Number: one point of the grid.
#' @noRd
snap_to_grid <- function(at, step, origin) {
  per_unit <- round(1 / step)
  if (step < 1 && is_whole(1 / step, 1e-9) && is_whole(origin * per_unit, 1e-6)) {
    round(at * per_unit) / per_unit
  } else {
    origin + round((at - origin) / step) * step
  }
}

#' The rows in a year, or in the cycle of a `ts`; 0 where rows do not divide one
#' @noRd
year_periods <- function(index) {
  if (index$unit == "month") {
    return(12 / index$step)
  }
  counts_years <- isTRUE(index$cycles) || index$years || !is.null(index$template$periods)
  if (counts_years) signif(1 / index$step, 12) else 0
}

#' The rows in each cycle that an index implies, shortest first
#' @noRd
index_periods <- function(index) {
  days <- index$step / if (index$unit == "second") 86400 else 1
  periods <- if (index$unit %in% c("number", "month")) year_periods(index) else c(1, 7) / days
  periods <- round(periods[is_whole(periods, 1e-6)])
  if (index$unit %in% c("day", "second") && days <= 7) {
    periods <- c(periods, round(365.25 / days, 2))
  }
  periods[periods >= 2 & index$kind == "regular"]
}

#' The seasonal cycles that the data span at least twice
#' @param data An `sgdlm_data`.
#' @param times Integer: the number of rows to learn from.
#' @return Numbers of rows, shortest first. A `frequency` that the user set stands alone.
#' @noRd
seasonal_periods <- function(data, times = length(data$time)) {
  periods <- index_periods(data$index)
  if (!data$frequency %in% periods) periods <- data$frequency
  periods[periods >= 2 & 2 * periods <= times]
}
