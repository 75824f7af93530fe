# Columns of values, of series and of names.

#' A column's values as doubles
#' @param x A vector from `plain_column()`.
#' @param place Function of a position in `x`, giving a string that starts a message.
#' @param logical Flag: whether `TRUE` and `FALSE` count as 1 and 0.
#' @noRd
read_numbers <- function(x, place, logical = FALSE) {
  refuse <- function(at, ...) stop_sgdlm(place(at), " is ", ..., class = "number")
  if (is.character(x)) {
    x <- sub("\u2212", "-", replace(x, x %in% c("NA", "NaN"), NA), fixed = TRUE)
    bad <- which(!is_number_text(x) & !x %in% c(NA, "Inf", "-Inf"))[1]
    if (!is.na(bad)) refuse(bad, quoted(x[bad]), ", not a plain number. ", number_advice(x, bad))
  } else if (!rlang::is_bare_numeric(x) && !(logical && is.logical(x)) && !all(is.na(x))) {
    advice <- ", not a number. Leave it out, or convert it with as.numeric()."
    refuse(which(!is.na(x))[1], "of class ", class(x)[1], advice)
  }
  as.double(x)
}

number_advice <- function(x, row) {
  text <- x[row]
  if (!grepl("\\p{Nd}", text, perl = TRUE) || startsWith(text, "#")) {
    paste0(
      "If it marks a missing value, read the file with na.strings = ", quoted(text), " (`na` in ",
      "readr), or replace it with NA.", if (row <= 3) " If it is a header, skip the lines above it."
    )
  } else if (grepl("^[-+0-9.]*,[-+0-9.,]*$", text)) {
    paste0(
      "For decimal commas, read the file with read.csv2() or dec = \",\". For thousands ",
      "separators, use as.numeric(gsub(\",\", \"\", x)). readr::parse_number() can do either."
    )
  } else {
    "Write it like -1234.5, with any sign first and no units or separators, for example by gsub()."
  }
}

#' The series that each row of long data belongs to
#' @param x The user's column.
#' @param time The rows' times. Rows without one add no series.
#' @return A factor, in the order of the column's levels or else of first appearance. Labelled codes
#'   give their labels, if those tell them apart.
#' @noRd
read_series <- function(x, what, time = 0) {
  codes <- plain_column(x, what)
  distinct <- unique(codes)
  labels <- attr(x, "labels", exact = TRUE)
  names <- clean_text(as.character(names(labels)), what)[match(distinct, unclass(labels))]
  names <- ifelse(is.na(names), as_names(distinct), names)
  if (anyDuplicated(names) || !all(nzchar(names))) names <- as_names(distinct)
  series <- names[match(codes, distinct)]
  order <- c(plain_column(as.character(levels(x)), what), names)
  factor(series, intersect(order, series[!is.na(unclass(time))]))
}

# Column names as trimmed UTF-8, with "" for none.
clean_names <- function(names, what) {
  names <- clean_text(replace(names, is.na(names), ""), paste("The header of", what))
  # What read.csv() makes of a byte-order mark outside a UTF-8 locale.
  mark <- paste0("^(X\\.U\\.FEFF\\.|\u00ef\\.\\.", if (!l10n_info()[["UTF-8"]]) "|X\\.{3}", ")")
  replace(names, seq_along(names) == 1, sub(mark, "", names[1], perl = TRUE))
}

# Text with no number in it, however written.
is_wordy <- function(x) {
  is.character(x) && !all(x %in% c(NA, "NA", "NaN")) && !any(grepl("^\\W{0,3}\\d", x, perl = TRUE))
}
