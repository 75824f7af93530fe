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
  row <- header_row(columns, how)
  if (is.na(row)) {
    return(read_columns(columns, if (.row_names_info(x) > 0) rownames(x), how))
  }
  note_sgdlm("Row ", row, " of `", how$arg, "` is taken as its header.", class = "header")
  header <- clean_names(vapply(columns, function(x) as.character(x[row]), ""), how$arg)
  below <- lapply(columns, function(x) utils::type.convert(x[-seq_len(row)], as.is = TRUE))
  read_columns(stats::setNames(below, header), NULL, how)
}

#' The row that holds the true header, where a reader took a title or nothing for it
#' @return Integer, or `NA` if the names are the header.
#' @noRd
header_row <- function(columns, how) {
  roles <- unlist(column_roles(how))
  named <- length(roles) > 0 && all(roles %in% names(columns))
  untitled <- any(is_made_up_name(names(columns), how)) && any(vapply(columns, is.character, NA))
  if (named || !untitled) {
    return(NA)
  }
  used <- Filter(function(x) is.atomic(x) && !all(is.na(x)), columns)
  cells <- function(row) vapply(used, function(x) as.character(x[row]), "")
  Position(function(row) is_header(cells(row)), seq_len(min(length(columns[[1]]) - 1, 10)))
}

# Distinct words, or words and then times.
is_header <- function(cells) {
  cells <- plain_column(cells, "The header")
  words <- vapply(cells, function(cell) is_wordy(cell) && !is_calendar(cell), NA)
  length(cells) > 1 && !anyDuplicated(cells) && any(words) &&
    (all(words) || (sum(!words) > 2 && are_time_labels(cells[!words])))
}

# A file read with the wrong separator arrives as one column of text.
check_separator <- function(columns, arg) {
  joined <- grep("[;\t|]|,.*,", utils::head(columns[[1]], 10), useBytes = TRUE)[1]
  if (length(columns) == 1 && !is.na(joined)) {
    stop_sgdlm(
      "`", arg, "` has one column, which holds ", quoted(plain_column(columns[[1]], "It")[joined]),
      ". Read the file again with its separator (read.csv2() for semicolons, read.delim() for ",
      "tabs), and `skip` any lines above its header."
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
  x <- clean_names(x, role)
  unnamed <- is_made_up_name(names(columns), NULL) | grepl("^[0-9.]+$", names(columns))
  if (!all(tolower(x) %in% tolower(names(columns))) && mean(c(unnamed, TRUE)) >= 0.5) {
    stop_sgdlm(
      "`", arg, "` has no column ", quoted(setdiff(x, names(columns))), ", and seems to have lost ",
      "its header. Read the file again from the header's line, and without any empty lines."
    )
  }
  # Letter case is no reason to refuse, where it leaves no doubt.
  lower <- tolower(names(columns))
  lower[lower %in% lower[duplicated(lower)]] <- NA
  alike <- names(columns)[match(tolower(x), lower)]
  x <- names(columns)[match_names(ifelse(is.na(alike), x, alike), names(columns), role, "column")]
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
