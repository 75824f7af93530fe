# Files that a reader took wrongly: by another separator, or with another line as the header.

# The names that read.csv(), readr, data.table and pandas give to columns with none.
is_made_up_name <- function(names, how) {
  made_up <- "^(X(\\.\\d+)?|\\.\\.\\.\\d+|V\\d+|Unnamed\\W+\\d+|)$"
  grepl(made_up, names, perl = TRUE) & !names %in% how$known
}

check_first_column <- function(columns, labels, how) {
  x <- columns[[1]]
  if (all(names(columns)[1] %in% c("sep=", "sep."), is_made_up_name(names(columns)[-1], how))) {
    stop_sgdlm(how$what, " starts with a line for Excel, \"sep=\". Read the file with skip = 1.")
  }
  # Given decimal commas, read.csv() takes the start of each line for a row name.
  lines <- if (length(columns) == 1) c(as.character(utils::head(x, 10)), labels[1])
  joined <- grep("[;\t|]|,.*,", lines, useBytes = TRUE)
  if (length(joined) > 0) {
    stop_sgdlm(
      how$what, " has one column, which holds ", quoted(plain_column(lines[joined[1]], how$what)),
      ". Read the file again with its separator (read.csv2() for semicolons, read.delim() for ",
      "tabs), and `skip` any lines above its header."
    )
  }
  # A file with no header loses its first row to the names.
  year <- as.numeric(sub("^X?(\\d{4}).*|.*", "\\1", names(columns)[1], perl = TRUE))
  if (!is.na(year) && (is_calendar(x) || (is.numeric(x) && isTRUE(all(x[1:2] == year + 1:2))))) {
    stop_sgdlm(
      "The first column of ", how$what, " is named ", quoted(names(columns)[1]), ", like one of ",
      "its times. If the file has no header, read it with header = FALSE and name the columns."
    )
  }
}

#' The columns under their true header, where a reader took a title or nothing for it
#' @return A named list, or `NULL` if the names are the header.
#' @noRd
under_header <- function(columns, how) {
  roles <- unlist(column_roles(how))
  untitled <- any(is_made_up_name(names(columns), how)) && any(vapply(columns, is.character, NA))
  if (!untitled || (length(roles) > 0 && all(roles %in% names(columns)))) {
    return(NULL)
  }
  used <- vapply(columns, function(x) is.atomic(x) && !all(is.na(x)), NA)
  cells <- function(row) vapply(columns, function(x) as.character(x[row]), "")
  rows <- seq_len(min(length(columns[[1]]) - 1, 10))
  row <- Position(function(row) is_header(plain_column(cells(row)[used], "The header")), rows)
  if (!is.na(row)) {
    note_sgdlm("Row ", row, " of ", how$what, " is taken as its header.", class = "header")
    below <- lapply(columns, function(x) utils::type.convert(x[-seq_len(row)], as.is = TRUE))
    stats::setNames(below, clean_names(cells(row), how$what))
  }
}

# Distinct words, or words and then times.
is_header <- function(cells) {
  words <- vapply(cells, function(cell) is_wordy(cell) && !is_calendar(cell), NA)
  length(cells) > 1 && !anyDuplicated(cells) && any(words) &&
    (all(words) || (sum(!words) > 2 && are_time_labels(cells[!words])))
}

# Where readr sees a mark that its locale has for thousands, it drops it, even from 12.5.
note_dropped_marks <- function(x, how) {
  marked <- names(Filter(function(type) inherits(type, "collector_number"), attr(x, "spec")$cols))
  used <- intersect(marked, c(how$value %||% names(x), how$covariates))
  whole <- names(Filter(rlang::is_integerish, unclass(x)[used]))
  if (length(whole) > 0) {
    note_sgdlm(
      "readr took the points or commas in ", quoted(whole), " of ", how$what, " for thousands. ",
      "If they mark decimals, read the file again with locale(decimal_mark = ).", class = "marks"
    )
  }
}
