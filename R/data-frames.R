# Data frames: which column is what.

read_frame <- function(x, how) {
  columns <- lapply(seq_along(x), function(j) .subset2(x, j))
  names(columns) <- clean_names(rlang::names2(x), how$arg)
  check_separator(columns, how$arg)
  check_header(columns[[1]], names(columns)[1], how$arg)
  read_columns(columns, if (.row_names_info(x) > 0) rownames(x), how)
}

# A file read with the wrong separator arrives as one column of text.
check_separator <- function(columns, arg) {
  first <- as.character(utils::head(columns[[1]], 1))
  if (length(columns) == 1 && any(grepl("[;\t|]|,.*,", first, useBytes = TRUE))) {
    stop_sgdlm(
      "`", arg, "` has one column, which starts with ", quoted(clean_text(first, "The column")),
      ". Read the file again with its separator: read.csv2() for semicolons, read.delim() for tabs."
    )
  }
}

# A file with no header loses its first row to the names.
check_header <- function(x, name, arg) {
  if (!grepl("^X?\\d{4}", name, perl = TRUE)) {
    return(invisible())
  }
  year <- as.numeric(substr(sub("^X", "", name), 1, 4))
  if (is_calendar(x) || (is.numeric(x) && isTRUE(all(x[1:2] == year + 1:2)))) {
    stop_sgdlm(
      "The first column of `", arg, "` is named ", quoted(name), ", like one of its times. ",
      "If the file has no header, read it with header = FALSE and name the columns."
    )
  }
}

#' @param columns Named list of the user's columns.
#' @param labels The row names, or `NULL`.
#' @param how From `reading()`.
#' @return A panel.
#' @noRd
read_columns <- function(columns, labels, how) {
  for (role in c("series", "value", if (rlang::is_string(how$time)) "time")) {
    how[role] <- list(column_names(how[[role]], columns, role, how$arg))
  }
  how$known <- c(how$known, how$series, how$value)
  if (is.null(how$time)) how["time"] <- list(find_time_column(columns, how))
  panel <- if (is.null(how$series)) read_wide(columns, labels, how) else read_long(columns, how)
  panel$columns <- list(
    time = if (rlang::is_string(how$time)) how$time, series = how$series, value = how$value
  )
  panel
}

column_names <- function(x, columns, role, arg) {
  if (is.null(x)) {
    return(NULL)
  }
  if (!is.character(x) || length(x) == 0 || anyNA(x)) {
    stop_sgdlm("`", role, "` must name a column of `", arg, "`, not be ", describe(x), ".")
  }
  x <- names(columns)[match_names(clean_names(x, role), names(columns), role, "column")]
  check_distinct_names(names(columns)[names(columns) %in% x], arg)
  x
}

find_time_column <- function(columns, how) {
  names <- names(columns)
  timely <- has_time_name(names, how) | vapply(columns, is_calendar, TRUE)
  found <- names[timely & !names %in% how$known]
  if (length(found) > 1) {
    stop_sgdlm(
      "`", how$arg, "` has several columns that look like times: ", quoted(found), ". Name one as ",
      "`time` in sgdlm_data(). If they are parts of one date, join them, as with ISOdate().",
      class = "time"
    )
  }
  if (length(found) == 1) found
}

#' The rows' times, from a column or from elsewhere
#' @noRd
column_times <- function(columns, labels, how) {
  if (rlang::is_string(how$time)) {
    time <- plain_column(columns[[match(how$time, names(columns))]], time_source(how))
    note_serial_dates(time, how)
    time
  } else {
    given_times(how, labels, NROW(columns[[1]]))
  }
}

# Read as plain numbers, a spreadsheet's dates lose their months and weekends.
note_serial_dates <- function(time, how) {
  named_date <- grepl("date", how$time, ignore.case = TRUE)
  if (named_date && rlang::is_bare_numeric(time) && isTRUE(time[1] > 2e4 & time[1] < 6e4)) {
    note_sgdlm(
      time_source(how), " is taken as plain numbers. If they are a spreadsheet's dates, convert ",
      "them with as.Date(x, origin = \"1899-12-30\").",
      class = "serial_dates"
    )
  }
}

column_source <- function(name, arg) {
  paste0("Column ", quoted(name), " of `", arg, "`")
}

read_wide <- function(columns, labels, how) {
  time <- column_times(columns, labels, how)
  if (rlang::is_string(how$time)) {
    if (how$time %in% how$value) stop_sgdlm("`time` and `value` must name different columns.")
    columns <- columns[-match(how$time, names(columns))]
  }
  if (!is.null(how$value)) columns <- columns[how$value]
  columns[] <- lapply(seq_along(columns), function(j) {
    plain_column(columns[[j]], column_source(names(columns)[j], how$arg))
  })
  columns <- columns[!is_padding(columns, how)]
  if (starts_with_row_labels(columns, how)) {
    time <- times_after_row_labels(columns[1], time, how)
    columns <- columns[-1]
  }
  check_series_columns(columns, time, how)
  wide_panel(unname(columns), names(columns), time, how)
}

# The names that read.csv(), readr, data.table and pandas give to columns with none.
is_made_up_name <- function(names, how) {
  made_up <- "^(X(\\.\\d+)?|\\.\\.\\.\\d+|V\\d+|Unnamed\\W+\\d+|)$"
  grepl(made_up, names, perl = TRUE) & !names %in% how$known
}

# Empty columns that a spreadsheet saved beside the data.
is_padding <- function(columns, how) {
  padding <- is_made_up_name(names(columns), how) & any(nzchar(names(columns)))
  padding[padding] <- vapply(columns[padding], function(x) !is.numeric(x) && all(is.na(x)), TRUE)
  padding
}

# Whether the first column is the row names that write.csv() adds.
starts_with_row_labels <- function(columns, how) {
  made_up <- is_made_up_name(names(columns), how)
  if (all(made_up) || !made_up[1] || !rlang::is_bare_numeric(columns[[1]])) {
    return(FALSE)
  }
  x <- columns[[1]][!is.na(columns[[1]])]
  counts <- length(x) > 0 && all(is.finite(x) & is_whole(x) & x >= 0)
  counts && (!is.unsorted(x, strictly = TRUE) || all(diff(sort(x)) == 1))
}

#' The rows' times, once a column of row labels is set aside
#' @param column Named list of that one column.
#' @param time The times found so far, or `NULL`.
#' @noRd
times_after_row_labels <- function(column, time, how) {
  labels <- sort(column[[1]])
  if (is.null(time) && how$row_labels && are_time_labels(labels)) {
    return(column[[1]])
  }
  # Anything but a plain count could be data, and so could a count among regressors.
  if (how$regressors || labels[1] > 1 || any(diff(labels) != 1)) {
    note_sgdlm(
      column_source(names(column), how$arg), " looks like row numbers, and is left out. ",
      "If it holds times or data, give it a name of its own.",
      class = "row_numbers"
    )
  }
  time
}

check_series_columns <- function(columns, time, how) {
  if (length(columns) == 0) stop_sgdlm("`", how$arg, "` has no columns of values.")
  names <- names(columns)
  spare <- has_time_name(names, how) | vapply(columns, is_wordy, TRUE) & !names %in% how$known
  if (any(spare)) stop_spare_column(names[spare][1], columns[spare][[1]], how)
  if (is.null(time) && !how$regressors) {
    counts <- vapply(columns, is_counter, TRUE) & !names %in% how$known
    if (any(counts)) note_index_like(names[counts][1], how)
  }
}

# Text with no number in it, however written.
is_wordy <- function(x) {
  is.character(x) && !all(is.na(x) | x %in% c("NA", "NaN")) &&
    !any(grepl("^\\W{0,3}\\d", x, perl = TRUE))
}

is_counter <- function(x) {
  rlang::is_bare_numeric(x) && length(x) >= 5 && isTRUE(all(abs(diff(as.double(x))) == 1)) &&
    !anyDuplicated(x)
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

note_index_like <- function(name, how) {
  note_sgdlm(
    column_source(name, how$arg), " is modelled, but looks like an index or row numbers. ",
    "If it is, name it as `time` in sgdlm_data(), or remove it.",
    class = "index_like"
  )
}

read_long <- function(columns, how) {
  check_long_columns(how)
  time <- column_times(columns, NULL, how)
  series <- read_series(columns[[how$series]], column_source(how$series, how$arg))
  value <- plain_column(columns[[how$value]], column_source(how$value, how$arg))
  rows <- named_rows(timed_rows(time, list(value), how), series, value, how)
  time <- take_times(time, rows)
  series <- series[rows]
  label <- function(at) format_times(take_times(time, at))

  # Each time is read once, though it appears for every series.
  distinct <- take_times(time, !duplicated(unclass(time)))
  stamps <- read_times(distinct, time_source(how))
  at <- stamps$at[match(unclass(time), unclass(distinct))]
  stamps <- take_stamps(stamps, match(sort(unique(stamps$at)), stamps$at))
  names <- series_order(series, columns[[how$series]])
  check_panel_size(length(stamps$at), length(names), length(rows), how)

  cell <- match(at, stamps$at) + length(stamps$at) * (match(series, names) - 1)
  again <- anyDuplicated(cell)
  if (again > 0) {
    stop_sgdlm(
      cell_place(how$arg, series[again], label(again)), " appears twice, in rows ",
      rows[match(cell[again], cell)], " and ", rows[again], ". Remove or combine the repeats.",
      class = "duplicate"
    )
  }
  values <- matrix(NA_real_, length(stamps$at), length(names), dimnames = list(NULL, names))
  values[cell] <- read_numbers(value[rows], function(at) cell_place(how$arg, series[at], label(at)))
  list(values = values, stamps = stamps, source = "times", named = TRUE)
}

check_long_columns <- function(how) {
  if (is.null(how$time) || length(how$series) != 1 || length(how$value) != 1) {
    stop_sgdlm(
      "Long data need one column each as `time`, `series` and `value`. To pick series from ",
      "wide data, list them in `value` and leave out `series`."
    )
  }
  if (anyDuplicated(c(if (rlang::is_string(how$time)) how$time, how$series, how$value))) {
    stop_sgdlm("`time`, `series` and `value` must name different columns.")
  }
}

#' Those of `rows` that name a series. The others must be empty.
#' @noRd
named_rows <- function(rows, series, value, how) {
  orphans <- rows[is.na(series[rows]) & !is.na(value[rows])]
  if (length(orphans) > 0) {
    stop_sgdlm(
      column_source(how$series, how$arg), " is missing in row ", orphans[1], ", which holds data. ",
      "Name its series, or remove it. Readers take the name \"NA\" as missing unless told not to."
    )
  }
  rows <- rows[!is.na(series[rows])]
  if (length(rows) == 0) stop_sgdlm("`", how$arg, "` holds no data.")
  rows
}

series_order <- function(series, column) {
  used <- unique(series)
  if (is.factor(column)) intersect(trim_text(enc2utf8(levels(column))), used) else used
}

check_panel_size <- function(times, series, rows, how) {
  if (as.double(times) * series > max(1e7, 100 * rows)) {
    stop_sgdlm(
      "`", how$arg, "` has ", counted(times, "time"), " and ", counted(series, "series", "series"),
      " in only ", counted(rows, "row"), ". Check that `time` and `series` name the right ",
      "columns, and that the series share their times.",
      class = "limit"
    )
  }
}
