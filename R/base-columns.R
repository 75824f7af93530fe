# Single columns, as readers of files return them.

tsibble_times <- c("yearmonth", "yearquarter", "yearweek")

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
  if (inherits(x, tsibble_times)) {
    return(unname(x))
  }
  if (is.factor(x) || is.character(x)) {
    text <- if (is.factor(x)) levels(x)[x] else as.vector(unclass(x))
    distinct <- unique(text)
    clean <- clean_text(distinct, what)
    return(replace(clean, !nzchar(clean), NA)[match(text, distinct)])
  }
  bare <- if (inherits(x, "integer64")) decode_integer64(x) else as.vector(unclass(x))
  if (inherits(x, "haven_labelled_spss")) {
    range <- attr(x, "na_range") %||% c(Inf, -Inf)
    bare[which(bare %in% attr(x, "na_values") | (bare >= range[1] & bare <= range[2]))] <- NA
  }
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
  words <- matrix(words, 4) - c(0, 0, 0, 2^16) * (words >= 2^15)
  value <- 2^32 * (words[3, ] + 2^16 * words[4, ]) + (words[1, ] + 2^16 * words[2, ])
  replace(value, value == -2^63, NA)
}

clean_text <- function(x, what) {
  if (!any(grepl("[^!-~]", x, perl = TRUE, useBytes = TRUE))) {
    return(x)
  }
  invalid <- x[!validEnc(x) | Encoding(x) == "bytes"]
  if (length(invalid) > 0) {
    stop_sgdlm(
      what, " holds ", quoted(iconv(invalid[1], "latin1", "ASCII", "byte")), ", which is in ",
      "another encoding. Read the file again with its own, such as fileEncoding = \"latin1\"."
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
