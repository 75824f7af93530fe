# Tables that name their series in a column.

#' @param columns Named list of the user's columns.
#' @param how From `reading()`.
#' @return A panel.
#' @noRd
read_long <- function(columns, how) {
  if (is.null(how$time) || length(how$value) != 1 || length(c(how$series, how$treatment[-1])) > 1) {
    stop_sgdlm(
      "Long data need one column each as `time`, `series`, `value` and any `treatment`. To pick ",
      "series from wide data, list them in `value` and leave out `series`."
    )
  }
  if (anyDuplicated(unlist(column_roles(how)))) {
    stop_sgdlm("`time`, `series`, `value` and any other roles must name different columns.")
  }
  column <- function(name) plain_column(columns[[name]], column_source(name, how$arg))
  value <- column(how$value)
  time <- row_time_column(how, columns, NULL, length(value))
  series <- read_series(columns[[how$series]], column_source(how$series, how$arg), time)
  panel <- place_rows(time, function(rows) !is.na(value[rows]), how, series)
  as_cells <- function(x, covariate = NULL) {
    place <- function(row) paste0(cell_place(how, series[row], time, row), covariate)
    numbers <- read_numbers(x, place, logical = !is.null(covariate))
    matrix(numbers[panel$cells], nrow(panel$cells), dimnames = list(NULL, levels(series)))
  }
  covariates <- lapply(rlang::set_names(as.character(how$covariates)), function(name) {
    if (is_wordy(column(name))) {
      stop_spare_column(name, column(name), replace(how, "regressors", TRUE))
    }
    as_cells(column(name), paste0(" has a covariate, ", quoted(name), ", that"))
  })
  c(panel, list(
    values = as_cells(value), source = "times", named = TRUE, covariates = covariates,
    treatment = if (!is.null(how$treatment)) column(how$treatment)
  ))
}

#' The names of the columns that have a role
#' @noRd
column_roles <- function(how) {
  list(
    time = if (rlang::is_string(how$time)) how$time, series = how$series, value = how$value,
    treatment = how$treatment, covariates = how$covariates
  )
}

#' The times that column names stand for
#'
#' Readers put an X before a number, and the World Bank repeats the year in brackets.
#' @return Character, with `NA` for the other columns.
#' @noRd
header_times <- function(names) {
  bare <- gsub("^X(?=\\d)|^\\D+(?=(19|20)\\d\\d$)|\\W+YR\\d{4}\\W$", "", names, perl = TRUE)
  times <- ifelse(vapply(names, is_calendar, NA), names, bare)
  unname(replace(times, !is_number_text(times) & !vapply(times, is_calendar, NA), NA))
}

names_rows <- function(x) {
  x <- as.vector(x)
  is_wordy(x) && !anyDuplicated(x, incomparables = c(NA, ""))
}

#' A table with a row for each series and a column for each time, as a panel
#' @param labels The row names, or `NULL`.
#' @return `NULL` if the table has another shape.
#' @noRd
read_across <- function(columns, labels, how) {
  others <- c(columns[!grepl("[0-9]{2}", names(columns))], list(.series = labels))
  guessed <- is.null(how$series)
  how$series <- how$series %||% names(others)[Position(names_rows, others)]
  times <- if (!is.na(how$series[1])) header_times(names(columns))
  timed <- !is.na(times) & !names(columns) %in% how$known
  doubtful <- guessed && !are_time_labels(times[timed])
  # Row names are series only under a header of nothing but years or dates.
  rows_named <- identical(how$series, ".series")
  if (sum(timed) < 1 + is.null(how$index) || all(rows_named, any(doubtful, !timed))) {
    return(NULL)
  }
  if (doubtful) {
    note_sgdlm(
      "`", how$arg,
      "` is read with a row for each series, and its header as times. If its columns ",
      "are the series, name its `time` column in sgdlm_data().",
      class = "across"
    )
  }
  values <- Map(function(x, name) {
    what <- column_source(name, how$arg)
    read_numbers(plain_column(x, what), function(row) paste0(what, ", in row ", row, ","))
  }, columns[timed], names(columns)[timed])
  long <- lapply(c(columns, others)[c(how$series, how$treatment, how$covariates)], rep, sum(timed))
  long$.time <- rep(label_column(times[timed]), lengths(values))
  long$value <- unlist(values, use.names = FALSE)
  how[c("time", "value")] <- list(".time", "value")
  c(read_long(long, how), list(columns = c(column_roles(how), across = TRUE)))
}
