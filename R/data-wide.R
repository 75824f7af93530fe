# Tables with a column for each series.

read_wide <- function(columns, labels, how) {
  time <- row_time_column(how, columns, labels, NROW(columns[[1]]))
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
    if (length(names) > 3 && are_time_labels(sub("^X", "", names[-1]))) {
      note_sgdlm(
        "The columns of `", how$arg, "` are modelled as series, but are named like times. If each ",
        "row is a series, give the column of their names as `series` in sgdlm_data().",
        class = "across"
      )
    } else if (any(counts)) {
      note_sgdlm(
        column_source(names[counts][1], how$arg), " is modelled, but looks like an index or row ",
        "numbers. If it is, name it as `time` in sgdlm_data(), or remove it.",
        class = "index_like"
      )
    }
  }
}

is_counter <- function(x) {
  rlang::is_bare_numeric(x) && length(x) >= 5 && isTRUE(all(abs(diff(as.double(x))) == 1)) &&
    !anyDuplicated(x)
}

#' Finish a panel that has a column for each series
#' @param values A double matrix, or a list of columns from `plain_column()`.
#' @param names Character: the columns' names, `""` for none.
#' @param time A vector from `plain_column()`, or `NULL`.
#' @noRd
wide_panel <- function(values, names, time, how) {
  panel <- list(source = if (is.null(time)) "count" else "times", named = any(nzchar(names)))
  unnamed <- which(!nzchar(names))
  names[unnamed] <- paste0(if (how$regressors) "x" else "y", unnamed)
  check_distinct_names(names, how$arg)
  filled <- function(rows) {
    cells <- if (is.list(values)) unlist(lapply(values, `[`, rows)) else values[rows, ]
    .rowSums(!is.na(cells), length(rows), length(names)) > 0
  }
  placed <- if (!is.null(time)) place_rows(time, filled, how)
  if (is.list(values)) {
    values <- do.call(cbind, Map(function(x, name) {
      read_numbers(x, function(row) cell_place(how, name, time, row), how$regressors)
    }, values, names))
  }
  if (!is.null(time)) values <- values[placed$cells[, 1], , drop = FALSE]
  dimnames(values) <- list(NULL, names)
  c(panel, list(values = values, stamps = placed$stamps))
}
