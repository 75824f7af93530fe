# Times for people to read.

#' Times as text, in a form that `time_rows()` reads
#' @param time Times of any supported class.
#' @param index Their index, or `NULL` to show numbers as they are.
#' @param at Integer or logical: which of them.
#' @noRd
label_times <- function(time, index = NULL, at = seq_along(time)) {
  time <- take_times(time, at)
  known <- take_times(time, !is.na(time))
  labels <- if (length(known) == 0) {
    character()
  } else if (inherits(time, c("yearmon", "yearqtr"))) {
    label_periods(unclass(known), if (inherits(time, "yearqtr")) 4 else 12, years = TRUE)
  } else if (inherits(time, "POSIXct") && identical(index$unit, "second")) {
    format(known, if (index$step %% 60 == 0) "%F %H:%M" else "%F %T")
  } else if (!rlang::is_bare_numeric(time)) {
    format(known, justify = "none")
  } else if (!is.null(index$template)) {
    code <- read_times(known, "`time`", index)
    if (is.null(code$template)) as_names(known) else write_form(code$at, code$unit, index$template)
  } else {
    label_periods(known, if (is.null(index)) 0 else year_periods(index), index$years)
  }
  replace(rep("NA", length(time)), !is.na(time), labels)
}

time_labels <- function(data, rows) {
  label_times(data$time, data$index, rows)
}

# Fractions of a year, or of another cycle, as its `periods`; or else as numbers.
label_periods <- function(time, periods, years) {
  at <- round(periods * time)
  if (periods < 2 || !is_whole(periods) || !all(is_whole(periods * time, 0.1))) {
    as_names(ifelse(is_whole(time), time, signif(time, 10)))
  } else if (periods == 12 && years) {
    sprintf("%s %.0f", month.abb[at %% 12 + 1], at %/% 12)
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
  if (length(distinct) == 0) distinct <- 0
  stamps <- suppressMessages(read_times(distinct, "`time`", index %||% list(unit = "day")))
  at <- stamps$at[match(unclass(time), unclass(distinct))]
  if (stamps$unit == "month") at <- month_start(at)
  if (length(stamps$template$odd) > 0) at <- year_fractions(at, stamps$template)
  switch(stamps$unit, number = at, second = .POSIXct(at, stamps$zone), .Date(at))
}
