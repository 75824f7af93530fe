# Tables with a column for each series.

read_wide <- function(columns, labels, how) {
  if (!is.null(c(how$treatment, how$covariates))) {
    stop_sgdlm("`treatment` and `covariates` name columns of long data. ", long_advice)
  }
  time <- find_times(how, columns, labels, NROW(columns[[1]]))
  columns[column_roles(how)$time] <- NULL
  if (!is.null(how$value)) columns <- columns[how$value]
  columns <- Map(plain_column, columns, column_source(names(columns), how$what))
  # Spreadsheets save empty columns beside the data.
  empty <- vapply(columns, function(x) !is.numeric(x) && all(is.na(x)), NA)
  columns <- columns[!(empty & is_made_up_name(names(columns), how) & any(nzchar(names(columns))))]
  if (starts_with_row_labels(columns, how)) {
    sorted <- sort(columns[[1]])
    if (is.null(time) && how$row_labels && are_time_labels(sorted)) {
      time <- columns[[1]]
    } else if (any(how$regressors, sorted[1] > 1, diff(sorted) != 1)) {
      # Anything but a plain count could be data, and so could a count among regressors.
      note_sgdlm(
        column_source(names(columns)[1], how$what), " looks like row numbers, and is left out. ",
        "If it holds times or data, give it a name of its own.", class = "row_numbers"
      )
    }
    columns <- columns[-1]
  }
  check_series_columns(columns, how)
  if (is.null(time) && !how$regressors) note_lost_times(columns, how)
  wide_panel(list2DF(columns), names(columns), time, how)
}

# Whether the first column is the row names that write.csv() adds.
starts_with_row_labels <- function(columns, how) {
  made_up <- is_made_up_name(names(columns), how)
  x <- if (!all(made_up) && made_up[1] && rlang::is_bare_numeric(columns[[1]])) columns[[1]]
  x <- x[!is.na(x)]
  length(x) > 0 && all(is.finite(x) & is_whole(x) & x >= 0) &&
    (!is.unsorted(x, strictly = TRUE) || all(diff(sort(x)) == 1))
}

check_series_columns <- function(columns, how) {
  if (length(columns) == 0) stop_sgdlm(how$what, " has no columns of values.")
  words <- vapply(columns, is_wordy, NA) & !names(columns) %in% how$known
  for (j in which(words | has_time_name(names(columns), how))) {
    what <- column_source(names(columns)[j], how$what)
    if (is.character(columns[[j]])) stop_words(columns[[j]], what, how$regressors)
    stop_sgdlm(what, " looks like a time, not a series. Remove it, or list the series in `value`.")
  }
}

# A table with no times may have them in its header, or in a column that counts.
note_lost_times <- function(columns, how) {
  # Period codes jump at each new year.
  steps <- function(x) if (is.numeric(x) && length(x) > 4) diff(x + 0) * sign(x[2] - x[1]) else 0
  counts <- function(x) isTRUE(all(steps(x) >= 1) && mean(steps(x) == 1) > 0.7)
  counter <- setdiff(names(Filter(counts, columns)), how$known)[1]
  if (length(columns) > 3 && are_time_labels(sub("^X", "", names(columns)[-1]))) {
    note_sgdlm(
      "The columns of ", how$what, " are modelled as series, but are named like times. If rows ",
      "are series, give the column of their names as `series` in sgdlm_data().", class = "across"
    )
  } else if (!is.na(counter)) {
    note_sgdlm(
      column_source(counter, how$what), " is modelled, but looks like an index or row numbers. ",
      "If it is, name it as `time` in sgdlm_data(), or remove it.", class = "index_like"
    )
  }
}

#' Finish a panel that has a column for each series
#' @param values A double matrix, or a data frame of columns from `plain_column()`.
#' @param names Character: the columns' names, `""` for none.
#' @param time A vector from `plain_column()`, or `NULL`.
#' @noRd
wide_panel <- function(values, names, time, how) {
  named <- nzchar(names)
  names[!named] <- paste0(if (how$regressors) "x" else "y", which(!named))
  check_distinct_names(names, how)
  placed <- if (!is.null(time)) place_rows(time, rowSums(!is.na(values)) > 0, how)
  place <- function(j) function(row) cell_place(how, names[j], time, row)
  read <- function(j) read_numbers(.subset2(values, j), place(j), how$regressors)
  if (is.data.frame(values)) values <- do.call(cbind, lapply(seq_along(names), read))
  if (!is.null(time)) values <- values[c(placed$cells), , drop = FALSE]
  list(values = `dimnames<-`(values, list(NULL, names)), stamps = placed$stamps, named = any(named))
}
