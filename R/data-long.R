# Tables that name their series in a column. The arguments are those of read_columns().

read_long <- function(columns, labels, how) {
  if (is.null(how$time) || length(how$value) != 1 || length(c(how$series, how$treatment[-1])) > 1) {
    stop_sgdlm(
      "Long data need one column each as `time`, `series`, `value` and any `treatment`. To pick ",
      "series from wide data, list them in `value` and leave out `series`."
    )
  }
  column <- function(name) plain_column(columns[[name]], column_source(name, how$what))
  value <- column(how$value)
  time <- find_times(how, columns, labels, length(value))
  series <- read_series(columns[[how$series]], column_source(how$series, how$what), time)
  panel <- place_rows(time, !is.na(value), how, series)
  as_cells <- function(x, covariate = NULL) {
    place <- function(row) paste0(cell_place(how, series[row], time, row), covariate)
    numbers <- read_numbers(x, place, logical = !is.null(covariate))
    matrix(numbers[panel$cells], nrow(panel$cells), dimnames = list(NULL, levels(series)))
  }
  panel$covariates <- lapply(rlang::set_names(as.character(how$covariates)), function(name) {
    if (is_wordy(column(name))) stop_words(column(name), column_source(name, how$what), TRUE)
    as_cells(column(name), paste0(" has a covariate, ", quoted(name), ", that"))
  })
  if (!is.null(how$treatment)) panel$treatment <- column(how$treatment)
  c(panel, list(values = as_cells(value), named = TRUE))
}

# The time that each column's name stands for, or NA. Readers put an X before a number.
header_times <- function(names) {
  bare <- gsub("^X(?=\\d)|^\\D+(?=(19|20)\\d\\d$)", "", without_echo(names), perl = TRUE)
  times <- ifelse(vapply(names, is_calendar, NA), names, bare)
  counted <- grepl("(?i)^(week|wk|day|month|period)[ ._]?\\d+$", times, perl = TRUE)
  unname(replace(times, !counted & !is_number_text(times) & !vapply(times, is_calendar, NA), NA))
}

# A table with a row for each series and a column for each time is made long. Any other gives NULL.
read_across <- function(columns, labels, how) {
  others <- c(columns[!grepl("[0-9]{2}", names(columns))], list(.series = labels))
  names_rows <- function(x) is_wordy(as.vector(x)) && !anyDuplicated(as.vector(x), c(NA, ""))
  guessed <- is.null(how$series)
  how$series <- how$series %||% names(others)[Position(names_rows, others)]
  times <- if (!is.na(how$series[1])) header_times(names(columns))
  timed <- !is.na(times) & !names(columns) %in% how$known
  doubtful <- guessed && !are_time_labels(times[timed])
  # Row names are series only under a header of nothing but years or dates.
  if (sum(timed) < 1 + is.null(how$index) || all(how$series == ".series", any(doubtful, !timed))) {
    return(NULL)
  }
  if (doubtful) {
    note_sgdlm(
      how$what, " is read with a row for each series, and its header as times. If its columns are ",
      "the series, name its `time` column in sgdlm_data().", class = "across"
    )
  }
  values <- Map(function(x, what) {
    read_numbers(plain_column(x, what), function(row) paste0(what, ", in row ", row, ","))
  }, columns[timed], column_source(names(columns)[timed], how$what))
  long <- lapply(c(columns, others)[c(how$series, how$treatment, how$covariates)], rep, sum(timed))
  long$.time <- rep(label_column(times[timed]), lengths(values))
  long$value <- unlist(values, use.names = FALSE)
  sums <- "(?i)^((grand |sub)?totaa?le?s?|sum(me)?|gesamt)$"
  total <- grep(sums, long[[1]], perl = TRUE, value = TRUE, useBytes = TRUE)[1]
  advice <- " is kept as a series. If it only adds up the others, remove it."
  if (!is.na(total)) note_sgdlm("Row ", quoted(total), " of ", how$what, advice, class = "total")
  how[c("time", "value")] <- list(".time", "value")
  c(read_long(long, NULL, how), list(columns = c(column_roles(how), across = TRUE)))
}
