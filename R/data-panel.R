# Every form of input becomes a "panel", a list of
#   values   a double matrix with column names and rows in order of time
#   stamps   the rows' times, from read_times(), or NULL if there are none
#   source   where the times came from: "ts", "times" or "count"
#   columns  the names of the user's columns, by role
#   named    whether the user named the series
#   frequency   what a ts or zoo says of itself
#   covariates  for long data, a list of matrices like `values`
#   treatment, cells   for long data, that column, and which of its elements each cell has

#' How to read an input
#' @param arg String: the argument's name.
#' @param ... The columns' roles, as in `sgdlm_data()`; `known`, names that are series whatever
#'   they look like; and the `index` that the times must join.
#' @param regressors Flag: whether the columns are regressors.
#' @param row_labels Flag: whether row names may be taken as times.
#' @noRd
reading <- function(arg, ..., regressors = FALSE, row_labels = TRUE) {
  list(arg = arg, ..., regressors = regressors, row_labels = row_labels)
}

column_source <- function(name, arg) {
  paste0("Column ", quoted(name), " of `", arg, "`")
}

time_source <- function(how) {
  if (rlang::is_string(how$time)) {
    return(column_source(how$time, how$arg))
  }
  paste0("The time index of `", how$arg, "`")
}

has_time_name <- function(names, how) {
  open <- !how$regressors & !is.list(how$time) & !names %in% how$known
  timely <- c("time", "year", "date", "month", "quarter", "period")
  replace(open, open, tolower(names[open]) %in% timely)
}

#' The rows' times: from a column, the `time` argument, the object's own index or its row names
#' @param columns Named list of the user's columns, or `NULL`.
#' @param labels The row names.
#' @param n Integer: the number of rows.
#' @return A vector from `plain_column()`, or `NULL`.
#' @noRd
row_time_column <- function(how, columns, labels, n) {
  if (is.null(how$time)) {
    return(if (how$row_labels && are_time_labels(labels)) label_column(labels))
  }
  # A list holds the object's own index.
  time <- if (rlang::is_bare_list(how$time)) how$time[[1]] else how$time
  if (rlang::is_string(how$time)) time <- columns[[how$time]]
  time <- plain_column(time, time_source(how))
  if (length(time) != n) {
    stop_sgdlm(
      "`time` must name a column or give a time for each of the ", counted(n, "row"), " of `",
      how$arg, "`, not ", counted(length(time), "value"), "."
    )
  }
  if (rlang::is_string(how$time)) note_serial_dates(time, how)
  time
}

# Read as plain numbers, a spreadsheet's dates lose their months and weekends.
note_serial_dates <- function(time, how) {
  serial <- rlang::is_bare_numeric(time) && isTRUE(time[1] > 22e3 & time[1] < 6e4)
  if (serial && grepl("date", how$time, ignore.case = TRUE)) {
    note_sgdlm(
      time_source(how), " is taken as plain numbers. If they are a spreadsheet's dates, convert ",
      "them with as.Date(x, origin = \"1899-12-30\").",
      class = "serial_dates"
    )
  }
}

# Row numbers left by subsetting must not pass for times, so numbers must be a run of years.
are_time_labels <- function(labels) {
  years <- match(labels, 1800:2100)
  length(labels) > 0 && (is_calendar(labels) || (!anyNA(years) && all(diff(sort(years)) == 1)))
}

label_column <- function(labels) {
  utils::type.convert(plain_column(labels, "The row names"), as.is = TRUE)
}

#' Which of the user's rows belongs in each cell
#' @param time A vector from `plain_column()`.
#' @param filled Function of rows: whether each holds a value.
#' @param series For long data, a factor: each row's series.
#' @return A list: the sorted, distinct `stamps`, and `cells`, a matrix of rows with a column for
#'   each series, or a single one for wide data.
#' @noRd
place_rows <- function(time, filled, how, series = NULL) {
  loose <- which(is.na(unclass(time)) | is.na(series %||% 0))
  if (any(filled(loose))) {
    row <- loose[filled(loose)][1]
    untimed <- is.na(unclass(time)[row])
    stop_sgdlm(
      if (untimed) time_source(how) else column_source(how$series, how$arg), " is missing in row ",
      row, ", which holds data. Fill it in, or remove the row if it holds units or totals.",
      if (!untimed) " Readers take the name \"NA\" as missing unless told not to.",
      class = if (untimed) "time" else "input"
    )
  }
  rows <- setdiff(seq_along(time), loose)
  if (length(rows) == 0) stop_sgdlm("`", how$arg, "` holds no data.")
  # Each time is read once, though it may appear for every series.
  given <- unclass(time)[rows]
  stamps <- read_times(like_times(unique(given), time), time_source(how), how$index)
  grid <- sort(unique(stamps$at))
  size <- c(length(grid), max(nlevels(series), 1))
  if (prod(size) > max(1e7, 100 * length(rows))) {
    stop_sgdlm(
      "`", how$arg, "` has ", counted(size[1], "time"), " and ", size[2],
      " series in only ", counted(length(rows), "row"),
      ". Check that `time` and `series` name the right ",
      "columns, and that the series share their times.",
      class = "limit"
    )
  }
  cell <- match(stamps$at, grid)[match(given, unclass(stamps$time))] +
    size[1] * (as.integer(series[rows] %||% 1) - 1)
  again <- anyDuplicated(cell)
  if (again > 0) stop_repeat(rows[c(match(cell[again], cell), again)], time, series, how)
  cells <- replace(array(NA_integer_, size), cell, rows)
  list(stamps = take_stamps(stamps, match(grid, stamps$at)), cells = cells)
}

stop_repeat <- function(rows, time, series, how) {
  twice <- paste0(" twice, in rows ", rows[1], " and ", rows[2], ". ")
  refuse <- function(...) stop_sgdlm(..., class = "duplicate")
  if (!is.null(series)) {
    place <- cell_place(how, series[rows[2]], time, rows[2])
    refuse(place, " appears", twice, "Remove or combine the repeats.")
  }
  label <- format_times(take_times(time, rows[2]))
  refuse("`", how$arg, "` has time ", label, twice, if (!how$regressors) long_advice)
}

long_advice <- paste0(
  "For long data, with a row for each series and time, name the columns: ",
  "sgdlm_data(x, time = , series = , value = )."
)

#' Where a value is, to start a message
#' @param time The times of the user's rows, or `NULL`.
#' @noRd
cell_place <- function(how, name, time, row) {
  at <- if (is.null(time)) c("in row", row) else c("at time", format_times(take_times(time, row)))
  kind <- if (how$regressors) "column" else "series"
  paste0("In `", how$arg, "`, ", kind, " ", quoted(name), " ", at[1], " ", at[2])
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

#' Name the series whose names differ only in case, spacing or punctuation and that never overlap
#' @noRd
note_misspellings <- function(values, arg) {
  key <- gsub("[[:space:][:punct:]]", "", tolower(colnames(values)))
  for (twins in lapply(unique(key[duplicated(key)]), function(one) which(key == one))) {
    if (all(rowSums(!is.na(values[, twins, drop = FALSE])) <= 1)) {
      note_sgdlm(
        "In `", arg, "`, series ", quoted(colnames(values)[twins]), " differ only in case or ",
        "spacing, and never overlap in time. If that is a misspelling, give them one name.",
        class = "spelling"
      )
    }
  }
}

stop_spare_column <- function(name, x, how) {
  what <- column_source(name, how$arg)
  if (!is.character(x)) {
    stop_sgdlm(what, " looks like a time, not a series. Remove it, or list the series in `value`.")
  }
  advice <- if (how$regressors) {
    "Make categories into numbers with model.matrix()."
  } else {
    paste(
      long_advice, "For wide data, which need a column for each series under a header in the",
      "first line, remove the column or list the series in `value`."
    )
  }
  stop_sgdlm(
    what, " holds text, such as ", quoted(x[!is.na(x)][1]), ", not numbers. ", advice,
    class = "number"
  )
}
