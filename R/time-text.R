# Which form a column of text or codes is written in. The whole column decides.

#' @param text Character, trimmed, with no `NA`.
#' @param forms Character: the patterns to try.
#' @inheritParams read_times
#' @return A list of stamps, one for each form that fits the first element.
#' @noRd
try_forms <- function(text, forms, index = NULL) {
  lapply(Filter(function(form) grepl(form, text[1], perl = TRUE), forms), read_form, text, index)
}

is_complete <- function(stamps) {
  !anyNA(stamps$at)
}

#' The order of year, month and day, or of year and period
#' @param x Stamps or an index.
#' @noRd
date_fields <- function(x) {
  setdiff(x$template$fields, c("a", "o", "H", "M", "S", "P"))
}

# The reading that has the form of the index. "2010-3" is a month if the index has "2010Q1".
own_reading <- function(readings, index) {
  outline <- function(x) {
    mark <- if (!"d" %in% date_fields(x)) x$template$literals[2]
    list(date_fields(x), is.null(x$template$year), mark)
  }
  Find(function(stamps) identical(outline(stamps), outline(index)), readings)
}

#' The share of a grid that the times fill, from 0 to 1
#' @noRd
evenness <- function(stamps) {
  gaps <- diff(sort(unique(stamps$at)))
  if (length(gaps) == 0) 1 else round(min(gaps) / mean(gaps), 6)
}

read_time_text <- function(text, what, index) {
  tried <- try_forms(text, text_forms, index)
  readings <- Filter(is_complete, tried)
  if (length(readings) == 0) {
    fits <- vapply(tried, function(stamps) sum(!is.na(stamps$at)), 0)
    bad <- if (any(fits > 0)) is.na(tried[[which.max(fits)]]$at) else TRUE
    stop_time_text(text[bad][1], text[1], what)
  }
  own_reading(readings, index) %||% best_reading(readings, text, what)
}

best_reading <- function(readings, text, what) {
  readings <- readings[!duplicated(lapply(readings, `[[`, "at"))]
  order <- vapply(readings, function(stamps) paste(date_fields(stamps), collapse = ""), "")
  # Alone, "2001-02" is a month.
  score <- vapply(readings, evenness, 0) - (order == "ye" & length(text) == 1)
  best <- which.max(score)
  if (order[best] %in% c("by", "yb", "my", "ym") && could_be_days(readings[[best]])) {
    stop_sgdlm(
      what, " holds ", quoted(text[1]),
      ", which may be a day with no year. Write the year in full.",
      class = "time"
    )
  }
  rivals <- setdiff(which(order %in% c("dmy", "mdy", "ymd")), best)
  if (length(rivals) > 0) {
    rival <- rivals[which.max(score[rivals])]
    # The year rarely comes first when it has two digits, so that reading must be the better.
    tied <- order[rival] != "ymd" && score[rival] > 0.5 * score[best]
    tell_readings(readings[c(best, rival)], text, what, tied)
  }
  readings[[best]]
}

# "Jan-05" is a month, unless such numbers would fill their months well as days.
could_be_days <- function(stamps) {
  day <- stamps$at %/% 12 %% 100
  at <- 31 * (stamps$at %% 12) + day
  !is.null(stamps$template$year) && all(day %in% 1:31) && anyDuplicated(stamps$at %% 12) > 0 &&
    evenness(list(at = at)) > 0.6 * evenness(stamps)
}

tell_readings <- function(readings, text, what, tied) {
  at <- which.max(readings[[1]]$at != readings[[2]]$at)
  shown <- vapply(readings, function(stamps) {
    date <- as.POSIXlt(.Date(stamps$at[at] %/% if (stamps$unit == "second") 86400 else 1))
    codes <- c(d = "%d", m = "%m", y = if (is.null(stamps$template$year)) "%Y" else "%y")
    layout <- paste(codes[date_fields(stamps)], collapse = stamps$template$literals[2])
    paste0(
      date$mday, " ", month.name[date$mon + 1], " ", date$year + 1900, " (", format(date),
      "), by as.Date(x, ", quoted(layout), ")"
    )
  }, "")
  start <- paste0(what, " holds ", quoted(text[at]), ", which is ")
  if (tied) {
    stop_sgdlm(
      start, "ambiguous. Convert it to say which is meant: ", shown[1], ", or ", shown[2], ".",
      class = "time"
    )
  }
  note_sgdlm(
    start, "read as ", shown[1], ". The other reading, which suits the times less well, is ",
    shown[2], ".",
    class = "date_order"
  )
}

stop_time_text <- function(text, first, what) {
  advice <- if (text != first) {
    paste0("is not a time in the form of the first, ", quoted(first), ". Mend or remove it.")
  } else {
    paste0(
      "cannot be read as a time. Write times like \"1990\", \"1990Q1\", \"1990-03\" or ",
      "\"1990-03-01\", or convert them with as.Date() or as.POSIXct()."
    )
  }
  stop_sgdlm(what, " holds ", quoted(text), ", which ", advice, class = "time")
}

#' Read numbers as period codes, if all of them are
#' @param x Numbers, or their text.
#' @return Stamps, or `NULL`.
#' @noRd
read_codes <- function(x, index) {
  at <- as.double(x)
  whole <- all(at == round(at))
  text <- sprintf(if (whole) "%.0f" else if (max(at) < 13) "%.4f" else "%.2f", at)
  if (nchar(text[1]) < 5 || any(as.double(text) != at)) {
    return(NULL)
  }
  readings <- Filter(is_complete, try_forms(if (is.character(x)) x else text, code_forms, index))
  # Beside other times, 1990.25 is a fraction of a year.
  own_reading(readings, index) %||% if (length(readings) > 0 && (whole || is.null(index))) {
    readings[[which.max(vapply(readings, evenness, 0))]]
  }
}

#' Whether a column is plainly calendar time
#' @noRd
is_calendar <- function(x) {
  if (!is.character(x) && !is.factor(x)) {
    return(inherits(x, c("Date", "POSIXt", "yearmon", "yearqtr", tsibble_times)))
  }
  text <- as.character(x)
  first <- trim_text(text[!is.na(text) & nzchar(text) & validEnc(text)][1])
  !is_number_text(first) && any(vapply(try_forms(first, text_forms), is_complete, NA))
}
