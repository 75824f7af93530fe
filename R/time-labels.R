# Times for people to read.

#' Times as text for messages
#' @param time Times of any supported class.
#' @return Character.
#' @noRd
format_times <- function(time) {
  if (inherits(time, c("yearmon", "yearqtr"))) {
    format_months(round(12 * unclass(time)), inherits(time, "yearqtr"))
  } else if (rlang::is_bare_numeric(time)) {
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
  if (anyNA(time)) {
    known <- which(!is.na(time))
    replace(rep("NA", length(time)), known, label_times(take_times(time, known), index))
  } else if (inherits(time, "POSIXct") && index$unit == "second") {
    format(time, if (index$step %% 60 == 0) "%Y-%m-%d %H:%M" else "%Y-%m-%d %H:%M:%S")
  } else if (!rlang::is_bare_numeric(time) || length(time) == 0) {
    format_times(time)
  } else if (!is.null(index$template)) {
    code <- read_times(time, "`time`", index)
    if (is.null(code$template)) as_names(time) else write_form(code$at, code$unit, index$template)
  } else {
    label_periods(time, year_periods(index), index$years)
  }
}

#' Fractions of a year, or of another cycle, as its periods
#' @param periods Number: how many make a cycle.
#' @noRd
label_periods <- function(time, periods, years) {
  at <- round(periods * time)
  if (periods < 2 || !is_whole(periods) || !all(is_whole(periods * time, 0.1))) {
    format_times(time)
  } else if (periods == 12 && years) {
    format_months(at, FALSE)
  } else {
    sprintf("%.0f %s%.0f", at %/% periods, period_mark(periods), at %% periods + 1)
  }
}

period_mark <- function(periods) {
  switch(as.character(periods), `2` = "H", `4` = "Q", `12` = "M", `52` = "W", "P")
}

#' Times for a plot's axis
#' @param time A `time` column of a result table.
#' @param index The data's index. Without it, the form of the times is worked out anew.
#' @return Numeric, `Date` or `POSIXct`. Months and quarters give their first day.
#' @noRd
plot_times <- function(time, index = NULL) {
  time <- plain_column(time, "`time`")
  distinct <- take_times(time, !duplicated(unclass(time)) & !is.na(time))
  if (length(distinct) == 0) {
    return(rep(NA_real_, length(time)))
  }
  stamps <- suppressMessages(read_times(distinct, "`time`", index %||% list(unit = "day")))
  at <- stamps$at[match(unclass(time), unclass(distinct))]
  switch(stamps$unit,
    number = at,
    month = .Date(month_start(at)),
    day = .Date(at),
    second = .POSIXct(at, stamps$zone)
  )
}
