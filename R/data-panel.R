# Every form of input becomes a "panel", a list of
#   values   a double matrix with column names and rows in order of time
#   stamps   the rows' times, from read_times(), or NULL if there are none
#   source   where the times came from: "ts", "times" or "count"
#   columns  the names of the `time`, `series` and `value` columns, where there are any
#   named    whether the user named the series
#   frequency  what a ts or zoo says of itself

#' How to read an input
#' @param arg String: the argument's name.
#' @param time,series,value As in `sgdlm_data()`.
#' @param known Character: names that are series, whatever they look like.
#' @param regressors Flag: whether the columns are regressors.
#' @param row_labels Flag: whether row names may be taken as times.
#' @noRd
reading <- function(arg, time = NULL, series = NULL, value = NULL, known = NULL,
                    regressors = FALSE, row_labels = TRUE) {
  list(
    arg = arg, time = time, series = series, value = value, known = known,
    regressors = regressors, row_labels = row_labels
  )
}

has_time_name <- function(names, how) {
  plain <- tolower(names) %in% c("time", "year", "date", "month", "quarter", "period")
  plain & !how$regressors & !is.list(how$time) & !names %in% how$known
}

#' Times from outside the columns: the `time` argument, an index or row names
#' @param labels The row names.
#' @param n Integer: the number of rows.
#' @return A vector from `plain_column()`, or `NULL`.
#' @noRd
given_times <- function(how, labels, n) {
  if (is.null(how$time)) {
    return(if (how$row_labels && are_time_labels(labels)) plain_labels(labels))
  }
  # A list holds the object's own index.
  own <- is.list(how$time) && !is.object(how$time)
  time <- plain_column(if (own) how$time[[1]] else how$time, "`time`")
  if (length(time) != n) {
    stop_sgdlm(
      "`time` must name a column or give a time for each of the ", counted(n, "row"), " of `",
      how$arg, "`, not ", counted(length(time), "value"), "."
    )
  }
  time
}

# Row numbers left by subsetting must not pass for times, so numbers must be a run of years.
are_time_labels <- function(labels) {
  if (is.null(labels)) {
    return(FALSE)
  }
  years <- match(labels, 1800:2100)
  is_calendar(labels) || (!anyNA(years) && all(diff(sort(years)) == 1))
}

plain_labels <- function(labels) {
  if (is_calendar(labels)) plain_column(labels, "The row names") else as.integer(labels)
}

#' Finish a panel that has a column for each series
#' @param values A double matrix, or a list of columns from `plain_column()`.
#' @param names Character: the columns' names, `""` for none.
#' @param time A vector from `plain_column()`, or `NULL`.
#' @noRd
wide_panel <- function(values, names, time, how) {
  panel <- list(source = "count", named = any(nzchar(names)))
  unnamed <- which(!nzchar(names))
  names[unnamed] <- paste0(if (how$regressors) "x" else "y", unnamed)
  check_distinct_names(names, how$arg)
  if (!is.null(time)) {
    rows <- timed_rows(time, values, how)
    stamps <- read_times(take_times(time, rows), time_source(how))
    check_distinct_times(stamps, rows, how)
  }
  if (is.list(values)) values <- columns_as_matrix(values, names, time, how)
  if (!is.null(time)) {
    sorted <- order(stamps$at)
    panel[c("source", "stamps")] <- list("times", take_stamps(stamps, sorted))
    if (!identical(rows[sorted], seq_along(time))) values <- values[rows[sorted], , drop = FALSE]
  }
  dimnames(values) <- list(NULL, names)
  panel$values <- values
  panel
}

columns_as_matrix <- function(columns, names, time, how) {
  numbers <- lapply(seq_along(columns), function(j) {
    place <- function(row) {
      label <- if (!is.null(time)) format_times(take_times(time, row))
      cell_place(how$arg, names[j], label, row, how$regressors)
    }
    read_numbers(columns[[j]], place, how$regressors)
  })
  matrix(unlist(numbers), ncol = length(columns))
}

#' Where a value is, to start a message
#' @param label String: its time, or `NULL` to give the `row`.
#' @noRd
cell_place <- function(arg, name, label, row = NULL, regressors = FALSE) {
  paste0(
    "In `", arg, "`, ", if (regressors) "column " else "series ", quoted(name),
    if (is.null(label)) paste0(" in row ", row) else paste0(" at time ", label)
  )
}

time_source <- function(how) {
  part <- if (rlang::is_string(how$time)) paste("Column", quoted(how$time)) else "The time index"
  paste0(part, " of `", how$arg, "`")
}

#' The rows that have a time. The others must be empty.
#' @param values A matrix, or a list of columns.
#' @noRd
timed_rows <- function(time, values, how) {
  untimed <- which(is.na(time))
  if (length(untimed) == 0) {
    return(seq_along(time))
  }
  filled <- if (is.list(values)) {
    Reduce(`|`, lapply(values, function(column) !is.na(column[untimed])))
  } else {
    rowSums(!is.na(values[untimed, , drop = FALSE])) > 0
  }
  if (any(filled)) {
    stop_sgdlm(
      time_source(how), " is missing in row ", untimed[filled][1], ", which holds data. ",
      "Give the row a time, or remove it.",
      class = "time"
    )
  }
  if (length(untimed) == length(time)) stop_sgdlm("`", how$arg, "` holds no data.")
  seq_along(time)[-untimed]
}

check_distinct_names <- function(names, arg) {
  if (anyDuplicated(names)) {
    stop_sgdlm(
      "`", arg, "` has more than one column named ", quoted(unique(names[duplicated(names)])),
      ". Give each its own name.",
      class = "duplicate"
    )
  }
}

check_distinct_times <- function(stamps, rows, how) {
  again <- anyDuplicated(stamps$at)
  if (again > 0) {
    stop_sgdlm(
      "`", how$arg, "` has time ", format_times(take_times(stamps$time, again)), " twice, in rows ",
      rows[match(stamps$at[again], stamps$at)], " and ", rows[again], ".",
      if (!how$regressors) paste0(" ", long_advice),
      class = "duplicate"
    )
  }
}

long_advice <- paste0(
  "For long data, with a row for each series and time, name the columns: ",
  "sgdlm_data(x, time = , series = , value = )."
)
