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
#' @return A list of `index` and `at`, the times' positions in its unit.
#' @noRd
infer_index <- function(stamps) {
  index <- list(
    unit = stamps$unit, written = stamps$unit, prototype = take_times(stamps$time, 0),
    template = stamps$template, zone = stamps$zone, months = stamps$months %||% 1, offset = 0,
    cycles = !is.null(stamps$step), at = stamps$at
  )
  if (index$unit == "second") index <- coarsen_to_days(index)
  if (index$unit == "day") index <- coarsen_to_months(index)
  if (index$unit == "month") index <- align_months(index)
  at <- index$at
  years <- index$unit == "number" && all(could_be_year(at) & is_whole(12 * at, 0.01))
  index <- utils::modifyList(index, list(at = NULL, origin = at[1], years = years))
  list(index = c(index, infer_spacing(at, index, stamps$step)), at = at)
}

# Date-times at one time of day are days, however long a clock change makes them.
coarsen_to_days <- function(index) {
  zones <- if (all(diff(index$at) > 20 * 3600)) c(index$zone, "UTC")
  for (zone in zones) {
    wall <- move_clock(index$at, from = zone)
    days <- list(unit = "day", zone = zone, clock = wall[1] %% 86400, at = wall %/% 86400)
    if (all(wall %% 86400 == days$clock)) {
      return(utils::modifyList(index, days))
    }
  }
  index
}

# Dates are months if one day marks each. The last two rules allow for last and first working days.
coarsen_to_months <- function(index) {
  month <- month_of(index$at)
  day <- index$at - month_start(month) + 1
  last <- month_length(month)
  met <- apply(cbind(day == last, day == pmin(max(day), last), day >= last - 4, day <= 5), 2, all)
  months <- list(unit = "month", day = c(31, max(day), 31, 1)[met][1], at = month)
  if (any(met) && !anyDuplicated(month)) utils::modifyList(index, months) else index
}

# Times at the start or end of calendar years, halves or quarters stand for all of them.
align_months <- function(index) {
  stands_for <- function(months) {
    offset <- index$at %% months
    all(offset == months - 1) || (all(offset == 0) && sum(index$day) <= 15)
  }
  index$months <- Find(stands_for, c(12, 6, 3)) %||% index$months
  index$offset <- index$at[1] %% index$months
  replace(index, "at", list(index$at - index$offset))
}

# `step` is given where it is known, as for a ts.
infer_spacing <- function(at, index, step) {
  gaps <- diff(at)
  exact <- all(is_whole(at))
  known <- !is.null(step)
  step <- step %||% if (exact) min(gaps) else tidy_step(mean(gaps[gaps < 1.1 * min(gaps)]))
  day <- if (index$unit == "day") weekday(at) else 7
  trading <- all(day <= 5) && mean(gaps == ifelse(day[-1] == 1, 3, 1)) >= 0.5
  regular <- known || is_regular(at, gaps / step, if (exact) 0 else 0.02, index)
  kind <- if (trading) "trading" else if (regular) "regular" else "irregular"
  step <- switch(kind, trading = 1, regular = step, sort(gaps)[ceiling(length(gaps) / 2)])
  list(kind = kind, step = step, tolerance = if (exact) 1e-6 else 0.01 * min(gaps))
}

# Any whole numbers lie on some grid. Unless it is one of months or years, it must be well used.
is_regular <- function(at, steps, tolerance, index) {
  plausible <- index$years || index$unit == "month" || mean(steps < 1.5) >= 0.5 || mean(steps) <= 3
  on_grid <- plausible && all(is.finite(steps) & is_whole(steps, tolerance))
  on_grid && !(index$unit == "number" && is_other_code(at, steps))
}

# Numbers of no known calendar, whose gaps recur: 1912, 2001 or 19.12, 20.01, which count up to
# `most` and start again; or another program's days, without their weekends.
is_other_code <- function(at, steps) {
  code <- if (all(is_whole(at))) at else round(100 * at, 6)
  restarts <- function(base, most, times) {
    first <- code[-1][diff(code %/% base) > 0] %% base
    all(code >= 100, length(first) >= times, first <= 1, code %% base %in% 0:most)
  }
  weekends <- all(at > 1e4, length(at) >= 15, length(unique(cumsum(c(0, round(steps))) %% 7)) == 5)
  weekends || (mean(diff(code) == 1) >= 0.5 && (restarts(100, 53, 1) || restarts(10, 4, 3)))
}

# Undo the rounding in steps such as 0.0833.
tidy_step <- function(step) {
  fraction <- step < 1 && step > 1e-9 && is_whole(1 / step, 0.002 / step)
  if (fraction) 1 / round(1 / step) else signif(step, 10)
}

# The rows in a year, or in the cycle of a ts; 0 where rows do not divide one.
year_periods <- function(index) {
  cycles <- isTRUE(index$cycles) || index$years || !is.null(index$template$periods)
  if (index$unit == "month") 12 / index$step else if (cycles) signif(1 / index$step, 12) else 0
}

# The rows in each cycle that an index implies, shortest first.
index_periods <- function(index) {
  days <- index$step / switch(index$unit, second = 86400, day = 1, 0)
  periods <- if (is.finite(days)) c(1, 7) / days else year_periods(index)
  periods <- c(round(periods[is_whole(periods, 1e-6)]), if (days <= 7) round(365.25 / days, 2))
  periods[periods >= 2 & index$kind == "regular"]
}
