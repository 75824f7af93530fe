# Every form of input becomes a "panel", a list of
#   values   a double matrix with column names and rows in order of time
#   stamps   the rows' times, from read_times(), or NULL if there are none
#   columns  the names of the user's columns, by role
#   named    whether the user named the series
#   frequency   what a ts or zoo says of itself
#   covariates  for long data, a list of matrices like `values`
#   treatment, cells   for long data, that column, and which of its elements each cell has

#' How to read an input
#' @param arg String: the argument's name.
#' @param ... The columns' roles, as in `sgdlm_data()`; `known`, names that are series whatever
#'   they look like; and the `index` that the times must join.
#' @param regressors,row_labels Flags: whether the columns are regressors, and whether row names may
#'   be taken as times.
#' @noRd
reading <- function(arg, ..., regressors = FALSE, row_labels = TRUE) {
  list(what = ticked(arg), ..., regressors = regressors, row_labels = row_labels)
}

# The names of the columns that have a role.
column_roles <- function(how) {
  roles <- rlang::set_names(c("time", "series", "value", "treatment", "covariates"))
  lapply(roles, function(role) if (role != "time" || rlang::is_string(how$time)) how[[role]])
}

column_source <- function(name, what) {
  sprintf("Column \"%s\" of %s", name, what)
}

time_source <- function(how) {
  c(column_source(column_roles(how)$time, how$what), paste("The time index of", how$what))[1]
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
find_times <- function(how, columns, labels, n) {
  if (is.null(how$time)) {
    return(if (how$row_labels && are_time_labels(labels)) label_column(labels))
  }
  name <- column_roles(how)$time
  # A list holds the object's own index.
  time <- if (rlang::is_bare_list(how$time)) how$time[[1]] else how$time
  time <- plain_column(if (is.null(name)) time else columns[[name]], time_source(how))
  if (length(time) != n) {
    rows <- paste0(counted(n, "row"), " of ", how$what, ", not ", counted(length(time), "value"))
    stop_sgdlm("`time` must name a column or give a time for each of the ", rows, ".")
  }
  time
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
#' @param filled Logical: whether each row holds a value. It is seldom evaluated.
#' @param series For long data, a factor: each row's series.
#' @return A list: the sorted, distinct `stamps`, and `cells`, a matrix of rows with a column for
#'   each series, or a single one for wide data.
#' @noRd
place_rows <- function(time, filled, how, series = NULL) {
  placed <- !is.na(unclass(time)) & !is.na(series %||% 0)
  if (!all(placed) && any(filled & !placed)) stop_unplaced(which(filled & !placed)[1], time, how)
  if (!any(placed)) stop_sgdlm(how$what, " holds no data.")
  # Each time is read once, though it may appear for every series.
  rows <- which(placed)
  given <- unclass(time)[rows]
  stamps <- read_times(like_times(unique(given), time), time_source(how), how$index)
  grid <- sort(unique(stamps$at))
  size <- c(length(grid), max(nlevels(series), 1))
  if (prod(size) > max(1e7, 100 * length(rows))) {
    stop_sgdlm(
      how$what, " has ", counted(size[1], "time"), " and ", size[2], " series in only ",
      counted(length(rows), "row"), ". Check that `time` and `series` name the right columns, and ",
      "that the series share their times.", class = "limit"
    )
  }
  cell <- match(stamps$at, grid)[match(given, unclass(stamps$time))] +
    size[1] * (as.integer(series[rows] %||% 1) - 1)
  again <- anyDuplicated(cell)
  if (again > 0) stop_repeat(rows[match(cell[again], cell)], rows[again], time, series, how)
  stamps[c("at", "time")] <- list(grid, take_times(stamps$time, match(grid, stamps$at)))
  list(stamps = stamps, cells = replace(array(NA_integer_, size), cell, rows))
}

stop_unplaced <- function(row, time, how) {
  lost <- paste0(" is missing in row ", row, ", which holds data. Fill it in, or remove the row ")
  if (is.na(unclass(time)[row])) stop_time(time_source(how), lost, "if it holds units or totals.")
  advice <- "if it holds totals. Readers take the name \"NA\" as missing unless told not to."
  stop_sgdlm(column_source(how$series, how$what), lost, advice)
}

stop_repeat <- function(first, row, time, series, how) {
  refuse <- function(start, advice = "Remove or combine the repeats.") {
    stop_sgdlm(start, " twice, in rows ", first, " and ", row, ". ", advice, class = "duplicate")
  }
  if (!is.null(series)) refuse(paste(cell_place(how, series[row], time, row), "appears"))
  refuse(paste(how$what, "has time", label_times(time, at = row)), if (!how$regressors) long_advice)
}

long_advice <- "For long data, name the columns: sgdlm_data(x, time = , series = , value = )."

# Where a value is, to start a message. `time` has the times of the user's rows, or is NULL.
cell_place <- function(how, name, time, row) {
  at <- if (is.null(time)) paste(" in row", row) else paste(" at time", label_times(time, at = row))
  paste0("In ", how$what, if (how$regressors) ", column " else ", series ", quoted(name), at)
}

check_distinct_names <- function(names, how) {
  if (anyDuplicated(names)) {
    again <- paste0(quoted(unique(names[duplicated(names)])), ". Give each its own name.")
    stop_sgdlm(how$what, " has more than one column named ", again, class = "duplicate")
  }
}

stop_words <- function(x, what, regressors) {
  holds <- paste0(what, " holds text, such as ", quoted(x[!is.na(x)][1]), ", not numbers. ")
  refuse <- function(...) stop_sgdlm(holds, ..., class = "number")
  if (grepl("([,;\t]-?[0-9.]+){2}", x[!is.na(x)][1])) {
    refuse("Read the file again, naming its separator with `sep`, and skip any empty lines.")
  }
  if (regressors) refuse("Make categories into numbers with model.matrix().")
  refuse(
    long_advice, " For wide data, name this column as `time`, remove it, or list the series in ",
    "`value`. If it is a title, skip the file's lines above its header."
  )
}
