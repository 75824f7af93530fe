# A fault is a stretch of one series that is likely to be wrong. These are the rules and tests that
# the searches share. All are free of the series' units, apart from the list of codes.

wild_rules <- list(
  # A series needs this many values before any can be called wild.
  min_values = 6L,
  # A jump is suspect at this many times its series' noise, if the panel's tails could not give it.
  any_size = 10,
  # A gross jump, by at least this factor, needs less: its size times the log of its factor must
  # reach `gross_evidence`. That is a size of 11 for a factor of 3, and 5 for 10 or more.
  gross_factor = 1.8, gross_evidence = 12, least_size = 4.5,
  # A series takes part in a shock if it moves by this many times its noise.
  shared_size = 3,
  # Numbers that stand for "not known" in exported data.
  codes = c(-1, -9, -99.9, -99.99, -999.9, -999.99, -8888, outer(c(-1, 1), 10^(2:10) - 1))
)

#' @param column Integer: the series.
#' @param rows Integer: the rows that are at fault.
#' @param problem String: a name of `problem_words`.
#' @param factor Number: what those rows were multiplied by, where that is known.
#' @noRd
new_fault <- function(column, rows, problem, factor = NA_real_) {
  list(column = column, rows = rows, problem = problem, factor = factor)
}

blank_faults <- function(y, faults) {
  for (fault in faults) y[fault$rows, fault$column] <- NA
  y
}

#' Apply a function that finds faults to some series, and join the lists
#' @noRd
collect_faults <- function(columns, find) {
  unlist(lapply(columns, find), recursive = FALSE, use.names = FALSE)
}

#' @param action String: keeps only the faults with that action.
#' @noRd
fault_columns <- function(faults, action = NULL) {
  if (!is.null(action)) faults <- Filter(function(fault) fault$action == action, faults)
  vapply(faults, `[[`, 0, "column")
}

#' Whether most series share something
#' @param seen,all Integer: how many series are seen at that time, and at any time. One that is not
#'   seen, such as a treated series, counts as not sharing it.
#' @noRd
is_majority <- function(count, seen, all) {
  count >= 2 & count > pmin(seen + 1, all) / 2
}

#' Where an episode lies. A few values at either end are not yet a lasting change.
#' @param at Integer: consecutive positions among a series' `n` values.
#' @return `"first"`, `"last"` or `"within"`.
#' @noRd
episode_place <- function(at, n) {
  if (length(at) <= brief_length(n) || (at[1] > 1 && max(at) < n)) {
    "within"
  } else if (at[1] == 1) {
    "first"
  } else {
    "last"
  }
}

brief_length <- function(n) {
  if (n < 20) 1L else 3L
}

#' Which events come back with the calendar
#'
#' Two suffice a year apart. Shorter cycles, and regular spacing of any length, need three.
#' @param rows Integer, ascending.
#' @noRd
is_seasonal <- function(rows, cycles) {
  gaps <- abs(outer(rows, rows, `-`))
  regular <- length(rows) >= 3 && all(diff(rows) == rows[2] - rows[1])
  Reduce(`|`, lapply(cycles, function(cycle) {
    needed <- if (cycle %in% c(7, 24)) 2 else 1
    slack <- (cycle != round(cycle)) + cycle %/% 300
    turns <- round(gaps / cycle)
    again <- turns %in% seq_len(needed) & abs(gaps - turns * cycle) <= slack
    rowSums(again) >= needed
  }), rep(regular, length(rows)))
}

count_present <- function(y) {
  sum(colSums(!is.na(y)) > 0)
}
