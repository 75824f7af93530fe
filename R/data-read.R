# Each class of input, on its way to a panel.

#' @param x The user's data.
#' @param how From `reading()`.
#' @return A panel.
#' @noRd
read_panel <- function(x, how) {
  if (!is.data.frame(x) && (is.null(x) || !is.atomic(x) || length(dim(x)) > 2)) {
    kinds <- "a data frame, matrix, vector, ts, zoo or xts"
    stop_sgdlm(how$what, " must be ", kinds, ", not ", describe(x), ".")
  }
  if (rlang::is_string(x) && !is_number_text(x)) {
    stop_sgdlm(how$what, " is the text ", quoted(x), ". Read a file first, as with read.csv().")
  }
  if (NROW(x) * NCOL(x) == 0) stop_sgdlm(how$what, " holds no data.")
  class <- intersect(c("zoo", "ts", "data.frame"), class(x))[1]
  switch(class, zoo = read_zoo, ts = read_ts, data.frame = read_frame, read_matrix)(x, how)
}

read_zoo <- function(x, how) {
  rlang::check_installed(intersect(c("xts", "zoo"), class(x)))
  how$time <- how$time %||% list(zoo::index(x))
  # As in a ts, 1990.25 is a fraction of a year.
  how$index <- how$index %||% if (inherits(x, "zooreg")) list(unit = "number")
  panel <- read_matrix(zoo::coredata(x), how)
  if (inherits(x, "zooreg") && panel$stamps$unit == "number") panel$frequency <- stats::frequency(x)
  panel
}

read_ts <- function(x, how) {
  step <- if (is.null(how$time)) stats::deltat(x)
  if (!is.null(step)) how$index <- list(unit = "number")
  how$time <- how$time %||% list(snap_to_grid(c(stats::time(x)), step, stats::tsp(x)[1]))
  panel <- read_matrix(matrix(x, NROW(x), dimnames = list(NULL, colnames(x))), how)
  panel$stamps$step <- step
  c(panel, frequency = stats::frequency(x))
}

read_matrix <- function(x, how) {
  if (length(dim(x)) < 2) {
    plain <- plain_column(x, how$what)
    if (is.object(plain)) stop_sgdlm(how$what, " must hold numbers, not ", describe(x), ".")
    x <- matrix(plain, dimnames = list(names(x), NULL))
  }
  names <- clean_names(colnames(x) %||% character(ncol(x)), how$what)
  all_series <- is.null(unlist(column_roles(how))) && !any(has_time_name(names, how)) &&
    !(is_wordy(rownames(x)) && are_time_labels(names))
  # Thousands of series are read much sooner whole than column by column.
  if (is.numeric(x) && all_series) {
    values <- `dim<-`(as.double(unclass(x)), dim(x))
    return(wide_panel(values, names, find_times(how, NULL, rownames(x), nrow(x)), how))
  }
  columns <- lapply(seq_along(names), function(j) unclass(x)[, j])
  read_columns(stats::setNames(columns, names), rownames(x), how)
}

#' Read rows whose times must fit those of `data`
#' @param row Flag: whether a plain vector is one row, and not one column.
#' @param known Character: for new rows of the data, its series. `NULL` for regressors.
#' @noRd
read_beside <- function(x, data, arg, row, known = NULL) {
  if (inherits(x, "sgdlm_data")) {
    field <- if (is.null(known)) "values" else "original"
    return(data_panel(check_data(x, arg), field, data$index))
  }
  if (row && rlang::is_bare_atomic(x) && is.null(dim(x))) x <- t(x)
  how <- reading(arg, known = known, index = data$index, regressors = is.null(known))
  how$row_labels <- data$source != "count"
  present <- as.character(if (!how$regressors || is.data.frame(x)) colnames(x))
  read_panel(x, c(how, remembered_roles(data$columns, clean_names(present, how$what), how)))
}

# The columns that had roles in the data keep them, among the names now `present`.
remembered_roles <- function(columns, present, how) {
  found <- Filter(length, lapply(column_roles(columns), intersect, present))
  if (how$regressors || is.null(found$series)) {
    picked <- is.null(columns$series) && !is.null(columns$value) && all(how$known %in% present)
    return(list(time = found$time, value = if (picked) how$known))
  }
  absent <- if (!isTRUE(columns$across)) setdiff(c(columns$time, columns$value), present)
  if (length(absent) > 0) stop_sgdlm(how$what, " lacks the column ", quoted(absent), ".")
  found
}

data_panel <- function(data, field, joined) {
  # Numbered periods are counted from the calendar of the index that they join.
  index <- if (is.null(joined$template$periods)) data$index else joined
  stamps <- if (data$source != "count") read_times(data$time, "`time`", index)
  if (data$source == "ts") stamps$step <- data$index$step
  list(
    values = data[[field]], stamps = stamps, named = TRUE, covariates = data$original_covariates,
    treatment = c(data$treatment), cells = array(seq_along(data$values), dim(data$values))
  )
}
