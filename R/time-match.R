#' The rows of the data at given times
#' @param data An `sgdlm_data`.
#' @param when Times in any form that fits the index, or a list of them. An
#'   unnamed `c(year, period)` is one time.
#' @param arg String: the argument's name.
#' @param between String: for a time that lies between rows or covers several, `"error"`, or
#'   whether to take the `"next"` or the `"previous"`.
#' @return Integer, with the names of `when`.
#' @noRd
time_rows <- function(data, when, arg, between = "error") {
  what <- ticked(arg)
  if (is_year_and_period(when, data)) when <- list(when)
  listed <- rlang::is_bare_list(when)
  times <- if (listed) lapply(when, single_time, data, what) else if (length(when) > 0) list(when)
  times <- lapply(times, plain_column, what)
  if (length(times) == 0 || anyNA(times, recursive = TRUE)) {
    stop_time(what, " must hold at least one time, and no missing value.")
  }
  # Each piece of text may have a form of its own.
  if (!listed && is.character(times[[1]])) times <- times[[1]]
  stats::setNames(unlist(lapply(times, find_rows, data, what, between)), names(when))
}

single_time <- function(when, data, what) {
  if (rlang::is_bare_list(when, 1)) when <- when[[1]]
  if (is_year_and_period(when, data)) {
    when <- when[1] + (when[2] - 1) / periods_per_year(data)
    # A bare number would make January the whole year.
    if (data$index$unit == "month") class(when) <- "yearmon"
  }
  if (length(when) != 1) stop_sgdlm(what, " must list single times, not ", describe(when), ".")
  when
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
  stamps <- read_times(labelled_time(time, data) %||% time, what, data$index)
  span <- time_spans(stamps, data$index, what)
  n <- length(data$position)
  first <- findInterval(span$first - data$index$tolerance, data$position, left.open = TRUE) + 1L
  last <- findInterval(span$last + data$index$tolerance, data$position)
  refuse <- function(at, why, rows, joint, advice = NULL) {
    ends <- paste(time_labels(data, rows), collapse = joint)
    stop_time(what, " is ", label_times(time, at = at), ", which ", why, ends, ".", advice)
  }
  outside <- which(first > n | last < 1)[1]
  if (!is.na(outside)) refuse(outside, "is outside the data: they run from ", c(1, n), " to ")
  at <- which(first != last)[1]
  if (between == "error" && !is.na(at)) {
    why <- if (first[at] < last[at]) "covers all times between " else "falls between "
    refuse(at, why, sort(c(first[at], last[at])), " and ", " Give one of the data's times.")
  }
  if (between == "previous") last else first
}

# The time of a ts from its label, such as "19 Q3", which is no calendar's.
labelled_time <- function(text, data) {
  periods <- if (is.character(text) && data$source == "ts") periods_per_year(data)
  if (!is.null(periods) && grepl(sprintf("^\\d+ %s\\d+$", period_mark(periods)), text)) {
    pair <- as.numeric(strsplit(text, " \\D")[[1]])
    if (pair[2] %in% seq_len(periods)) pair[1] + (pair[2] - 1) / periods
  }
}
