# Data frames: which column is what.

read_frame <- function(x, how) {
  columns <- stats::setNames(c(unclass(x)), clean_names(rlang::names2(x), how$what))
  if (inherits(x, "tbl_ts")) how$time <- how$time %||% as.vector(attr(x, "index"))
  key <- if (inherits(x, "tbl_ts")) setdiff(names(attr(x, "key")), ".rows")
  if (length(key) > 0 && is.null(how$series)) {
    how$series <- paste(key, collapse = "/")
    columns[[how$series]] <- Reduce(function(x, y) paste(x, y, sep = "/"), columns[key])
    numbers <- names(Filter(is.numeric, columns))
    how$value <- how$value %||% setdiff(numbers, c(key, unlist(column_roles(how))))
  }
  labels <- if (.row_names_info(x) > 0) rownames(x)
  below <- under_header(columns, how)
  if (is.null(below)) check_first_column(columns, labels, how)
  note_dropped_marks(x, how)
  read_columns(below %||% columns, if (is.null(below)) labels, how)
}

#' @param columns Named list of the user's columns.
#' @param labels The row names, or `NULL`.
#' @param how From `reading()`.
#' @return A panel.
#' @noRd
read_columns <- function(columns, labels, how) {
  roles <- Filter(length, column_roles(how))
  how[names(roles)] <- Map(column_names, roles, names(roles), list(names(columns)), list(how))
  how$known <- c(how$known, how$series, how$value, how$treatment, how$covariates)
  how$time <- how$time %||% find_time_column(columns, how)
  if (anyDuplicated(unlist(column_roles(how)))) {
    stop_sgdlm("`time`, `series`, `value` and any other roles must name different columns.")
  }
  panel <- if (is.null(c(how$time, how$value)) && !how$regressors) read_across(columns, labels, how)
  panel <- panel %||% (if (is.null(how$series)) read_wide else read_long)(columns, labels, how)
  replace(panel, "columns", list(panel$columns %||% column_roles(how)))
}

# The columns that the user's value `x` names for a role.
column_names <- function(x, role, names, how) {
  if (!is.character(x) || anyNA(x)) {
    stop_sgdlm(ticked(role), " must name a column of ", how$what, ", not be ", describe(x), ".")
  }
  x <- clean_names(x, ticked(role))
  lower <- tolower(names)
  unnamed <- is_made_up_name(names, NULL) | grepl("^[0-9.]+$", names)
  if (!all(tolower(x) %in% lower) && mean(c(unnamed, TRUE)) >= 0.5) {
    stop_sgdlm(
      how$what, " has no column ", quoted(setdiff(x, names)), ", and seems to have lost its ",
      "header. Read the file again from the header's line, and without any empty lines."
    )
  }
  # Letter case is no reason to refuse, where it leaves no doubt.
  alike <- names[match(tolower(x), lower, incomparables = lower[duplicated(lower)])]
  x <- names[match_names(ifelse(is.na(alike), x, alike), names, role, "column")]
  check_distinct_names(names[names %in% x], how)
  x
}

find_time_column <- function(columns, how) {
  timely <- has_time_name(names(columns), how) | vapply(columns, is_calendar, NA)
  found <- names(columns)[timely & !names(columns) %in% how$known]
  if (length(found) > 1 && !is.null(how$value)) found <- likeliest_times(found, columns, how)
  if (length(found) > 1) {
    stop_time(
      how$what, " has several columns that look like times: ", quoted(found), ". Name one as ",
      "`time` in sgdlm_data(). If they are parts of one date, join them, as with ISOdate()."
    )
  }
  if (length(found) == 1) found
}

# Beside the time, a table may have spare columns such as a fiscal year or a week's label.
likeliest_times <- function(found, columns, how) {
  keys <- lapply(columns[c(how$series, found)], function(x) c(unclass(plain_column(x, how$what))))
  repeats <- function(name) anyDuplicated(stats::na.omit(list2DF(keys[c(how$series, name)]))) > 0
  plain <- function(x) is.numeric(x) || any(grepl("^\\d{4}\\D\\d\\d\\D\\d", utils::head(x, 10)))
  best <- Filter(Negate(repeats), found)
  if (length(best) > 1) best <- best[has_time_name(best, how) | vapply(keys[best], plain, NA)]
  # Beside a year, a number may be a month that starts again.
  if (length(best) != 1 || (is.numeric(columns[[best]]) && sum(has_time_name(found, how)) > 1)) {
    return(found)
  }
  note_sgdlm(column_source(best, how$what), " is taken as the time.", class = "time_column")
  best
}
