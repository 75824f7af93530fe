# Text laid out for the console, in lines that can be counted.

#' Wrap paragraphs to 80 columns. A line break in one is kept.
#' @param exdent Integer: the indent of each later line.
#' @noRd
wrap_lines <- function(text, exdent = 0) {
  strwrap(unlist(strsplit(as.character(text), "\n", fixed = TRUE)), 81, exdent = exdent)
}

#' A table that never folds, however narrow the console
#' @param label Character: the first column, which has no heading.
#' @param columns Named list of character vectors.
#' @noRd
column_lines <- function(label, columns) {
  cells <- lapply(Map(c, names(columns), columns), format, justify = "right")
  unname(do.call(paste, c(list(paste0("  ", format(c("", label)))), unname(cells), sep = "  ")))
}

#' Cut long names in the middle, as their ends often tell them apart
#' @return Character. Names that would become alike are left whole.
#' @noRd
shorten <- function(names, width) {
  size <- nchar(names)
  kept <- (width - 2) %/% 2
  ends <- paste0(substr(names, 1, kept), "..", substring(names, size - kept + 1))
  short <- ifelse(size > width, ends, names)
  ifelse(short %in% short[duplicated(short)], names, short)
}

#' A heading and as many names as fit on its line, but at least one
#' @noRd
listed_line <- function(heading, names) {
  lines <- vapply(seq_len(min(length(names), 20)), function(count) {
    paste(heading, enumerate(names, count))
  }, "")
  lines[max(1, which(nchar(lines, "width") <= 80))]
}
