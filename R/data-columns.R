# Single columns, as readers of files return them.

#' A column without the wrappers that readers put on it
#' @param x A vector.
#' @param what String: where the column is, to start a message.
#' @return An unnamed vector. Factors become text; text is trimmed UTF-8 with
#'   `NA` for blanks; time classes are kept.
#' @noRd
plain_column <- function(x, what) {
  if (inherits(x, "POSIXlt")) x <- as.POSIXct(x)
  if (!is.atomic(x) || length(x) != NROW(x)) {
    stop_sgdlm(what, " must be a plain vector, not ", describe(x), ".")
  }
  if (is.factor(x) || is.character(x)) {
    text <- if (is.factor(x)) levels(x)[x] else as.vector(unclass(x))
    distinct <- unique(text)
    clean <- clean_text(distinct, what)
    return(replace(clean, !nzchar(clean), NA)[match(text, distinct)])
  }
  bare <- if (inherits(x, "integer64")) decode_integer64(x) else as.vector(unclass(x))
  if (inherits(x, "haven_labelled_spss")) bare[is_declared_missing(bare, x)] <- NA
  wrappers <- c(
    "AsIs", "haven_labelled", "haven_labelled_spss", "labelled", "vctrs_vctr", "ts", "integer64",
    "difftime", "hms", "units", "pseries", "table", "double", "integer", "numeric"
  )
  oldClass(bare) <- setdiff(oldClass(x), wrappers)
  if (inherits(x, "POSIXct")) attr(bare, "tzone") <- attr(x, "tzone")
  bare
}

# data.table reads large whole numbers as 64-bit integers, stored in the bits of doubles.
decode_integer64 <- function(x) {
  bytes <- writeBin(as.vector(unclass(x)), raw(), endian = "little")
  words <- readBin(bytes, "integer", 4 * length(x), size = 2, signed = FALSE, endian = "little")
  words <- matrix(words, 4)
  high <- words[3, ] + 2^16 * (words[4, ] - 2^16 * (words[4, ] >= 2^15))
  value <- 2^32 * high + (words[1, ] + 2^16 * words[2, ])
  replace(value, value == -2^63, NA)
}

is_declared_missing <- function(bare, x) {
  range <- attr(x, "na_range") %||% c(Inf, -Inf)
  which(bare %in% attr(x, "na_values") | (bare >= range[1] & bare <= range[2]))
}

clean_text <- function(x, what) {
  if (!any(grepl("[^!-~]", x, perl = TRUE, useBytes = TRUE))) {
    return(x)
  }
  invalid <- !validEnc(x) | Encoding(x) == "bytes"
  if (any(invalid)) {
    stop_sgdlm(
      what, " holds text in another encoding, ",
      quoted(iconv(x[invalid][1], "latin1", "ASCII", sub = "byte")),
      ". Read the file again with its encoding, such as fileEncoding = \"latin1\"."
    )
  }
  trim_text(enc2utf8(x))
}

# Spreadsheets leave no-break spaces and byte-order marks too.
trim_text <- function(x) {
  trimws(x, whitespace = "[\\s\u00a0\ufeff]")
}

is_number_text <- function(x) {
  grepl("^[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?$", x, perl = TRUE)
}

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
  if (!grepl("[0-9]", text) || startsWith(text, "#")) {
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
#' @return Character. Labelled codes give their labels, if those tell them apart.
#' @noRd
read_series <- function(x, what) {
  codes <- plain_column(x, what)
  distinct <- unique(codes)
  names <- as_names(distinct)
  labels <- attr(x, "labels", exact = TRUE)
  if (!is.null(names(labels))) {
    at <- match(distinct, unclass(labels))
    labelled <- ifelse(is.na(at), names, clean_text(names(labels), what)[at])
    if (!anyDuplicated(labelled) && all(nzchar(labelled))) names <- labelled
  }
  names[match(codes, distinct)]
}

#' Column names as trimmed UTF-8, with `""` for none
#' @noRd
clean_names <- function(names, arg) {
  names <- clean_text(replace(names, is.na(names), ""), paste0("The header of `", arg, "`"))
  # What read.csv() makes of a byte-order mark outside a UTF-8 locale.
  mark <- paste0("^(X\\.U\\.FEFF\\.|\u00ef\\.\\.", if (!l10n_info()[["UTF-8"]]) "|X\\.{3}", ")")
  replace(names, seq_along(names) == 1, sub(mark, "", names[1], perl = TRUE))
}
