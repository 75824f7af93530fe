# Data frames: which column is what.

read_frame <- function(x, how) {
  columns <- lapply(seq_along(x), function(j) .subset2(x, j))
  names(columns) <- clean_names(rlang::names2(x), how$arg)
  if (inherits(x, "tbl_ts")) {
    how$time <- how$time %||% as.vector(attr(x, "index"))
    key <- setdiff(names(attr(x, "key")), ".rows")
    if (length(key) > 0 && is.null(how$series)) {
      how$series <- paste(key, collapse = "/")
      columns[[how$series]] <- Reduce(function(x, y) paste(x, y, sep = "/"), columns[key])
      measured <- setdiff(names(columns), c(key, unlist(column_roles(how))))
      how$value <- how$value %||% names(Filter(is.numeric, columns[measured]))
    }
  }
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
  for (role in names(column_roles(how))[lengths(column_roles(how)) > 0]) {
    how[[role]] <- column_names(how[[role]], columns, role, how$arg)
  }
  how$known <- c(how$known, how$series, how$value, how$treatment, how$covariates)
  how$time <- how$time %||% find_time_column(columns, how)
  panel <- if (is.null(c(how$time, how$value)) && !how$regressors) read_across(columns, labels, how)
  if (is.null(c(panel, how$series)) && !is.null(c(how$treatment, how$covariates))) {
    stop_sgdlm("`treatment` and `covariates` name columns of long data. ", long_advice)
  }
  panel <- panel %||%
    if (is.null(how$series)) read_wide(columns, labels, how) else read_long(columns, how)
  panel$columns <- panel$columns %||% column_roles(how)
  panel
}

column_names <- function(x, columns, role, arg) {
  if (!is.character(x) || anyNA(x)) {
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
