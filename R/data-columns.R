# Columns of values, of series and of names.

#' A column's values as doubles
#' @param x A vector from `plain_column()`.
#' @param place Function of a position in `x`, giving a string that starts a message.
#' @param logical Flag: whether `TRUE` and `FALSE` count as 1 and 0.
#' @noRd
read_numbers <- function(x, place, logical = FALSE) {
  if (is.character(x)) {
    x <- sub("\u2212", "-", replace(x, x %in% c("NA", "NaN"), NA), fixed = TRUE)
    bad <- which(!is.na(x) & !is_number_text(x) & !x %in% c("Inf", "-Inf"))
    if (length(bad) > 0) {
      stop_sgdlm(
        place(bad[1]), " is ", quoted(x[bad[1]]), ", which is not a plain number. ",
        number_advice(x[bad[1]], bad[1]),
        class = "number"
      )
    }
  } else if (!rlang::is_bare_numeric(x) && !(logical && is.logical(x)) && !all(is.na(x))) {
    stop_sgdlm(
      place(which(!is.na(x))[1]), " is of class ", class(x)[1], ", not a number. ",
      "Leave it out, or convert it with as.numeric().",
      class = "number"
    )
  }
  as.double(x)
}

number_advice <- function(text, row) {
  if (!grepl("\\p{Nd}", text, perl = TRUE) || startsWith(text, "#")) {
    paste0(
      "If it marks a missing value, read the file with na.strings = ", quoted(text),
      " (`na` in readr), or replace it with NA.",
      if (row <= 3) " If it is a header, skip the file's lines above it."
    )
  } else if (grepl("^[-+0-9.,]+$", text) && grepl(",", text, fixed = TRUE)) {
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
  names <- as_names(distinct)
  labels <- attr(x, "labels", exact = TRUE)
  if (!is.null(names(labels))) {
    at <- match(distinct, unclass(labels))
    labelled <- ifelse(is.na(at), names, clean_text(names(labels), what)[at])
    if (!anyDuplicated(labelled) && all(nzchar(labelled))) names <- labelled
  }
  series <- names[match(codes, distinct)]
  order <- c(plain_column(as.character(levels(x)), what), names)
  factor(series, intersect(order, series[!is.na(unclass(time))]))
}

#' Column names as trimmed UTF-8, with `""` for none
#' @noRd
clean_names <- function(names, arg) {
  names <- clean_text(replace(names, is.na(names), ""), paste0("The header of `", arg, "`"))
  # What read.csv() makes of a byte-order mark outside a UTF-8 locale.
  mark <- paste0("^(X\\.U\\.FEFF\\.|\u00ef\\.\\.", if (!l10n_info()[["UTF-8"]]) "|X\\.{3}", ")")
  replace(names, seq_along(names) == 1, sub(mark, "", names[1], perl = TRUE))
}

# Text with no number in it, however written.
is_wordy <- function(x) {
  is.character(x) && !all(is.na(x) | x %in% c("NA", "NaN")) &&
    !any(grepl("^\\W{0,3}\\d", x, perl = TRUE))
}
