# Which form a column of text or codes is written in. The whole column decides.

# Stamps for each of the `forms` that fits the first element of the text.
try_forms <- function(text, forms, index = NULL) {
  lapply(Filter(function(form) grepl(form, text[1], perl = TRUE), forms), read_form, text, index)
}

complete_readings <- function(readings) {
  Filter(function(stamps) !anyNA(stamps$at), readings)
}

# The order of year, month and day, or of year and period, in stamps or an index.
date_fields <- function(x) {
  setdiff(x$template$fields, c("a", "o", "v", "H", "M", "S", "P"))
}

# The reading that has the form of the index. "2010-3" is a month if the index has "2010Q1".
own_reading <- function(readings, index) {
  outline <- function(x) {
    mark <- if (!"d" %in% date_fields(x)) x$template$literals[2]
    list(date_fields(x), is.null(x$template$year), mark)
  }
  Find(function(stamps) identical(outline(stamps), outline(index)), readings)
}

# The share of a grid that the times fill, from 0 to 1.
evenness <- function(stamps) {
  gaps <- diff(sort(unique(stamps$at)))
  if (length(gaps) == 0) 1 else round(min(gaps) / mean(gaps), 6)
}

read_time_text <- function(text, what, index) {
  tried <- try_forms(text, text_forms, index)
  if (length(tried) == 0) {
    # Words that change from one time to the next may mean something, unless they name months.
    words <- gsub("(?i)\\d+(st|nd|rd|th| ?[ap]m)?", "", text, perl = TRUE)
    safe <- all(words == words[1]) | grepl("<b>", worded_forms, fixed = TRUE)
    tried <- try_forms(text, worded_forms[safe], index)
  }
  readings <- complete_readings(tried)
  if (length(readings) > 0) {
    return(own_reading(readings, index) %||% best_reading(readings, text, what))
  }
  # The form that fits the most shows which time is the odd one.
  unread <- lapply(tried, function(stamps) text[is.na(stamps$at)])
  unread <- c(list(if (is_number_text(text[1])) text[!is_number_text(text)] else text), unread)
  bad <- unread[[which.min(lengths(unread))]][1]
  stop_time(
    what, " holds ", quoted(bad), ", which cannot be read as a time",
    if (bad != text[1]) paste(" in the form of the first,", quoted(text[1])), ". Mend or remove ",
    "it. Times such as 1990, 1990Q1, 1990-03 and 1990-03-01 are read; as.Date() converts others."
  )
}

best_reading <- function(readings, text, what) {
  readings <- readings[!duplicated(lapply(readings, `[[`, "at"))]
  order <- vapply(readings, function(stamps) paste(date_fields(stamps), collapse = ""), "")
  # Alone, "2001-02" is a month.
  score <- vapply(readings, evenness, 0) - (order == "ye" & length(text) == 1)
  best <- which.max(score)
  holds <- function(at) paste0(what, " holds ", quoted(text[at]), ", which ")
  if (order[best] %in% c("by", "yb", "my", "ym") && could_be_days(readings[[best]])) {
    stop_time(holds(1), "may be a day with no year. Write the year in full.")
  }
  rivals <- setdiff(which(order %in% c("dmy", "mdy", "ymd")), best)
  if (length(rivals) > 0) {
    rival <- rivals[which.max(score[rivals])]
    at <- which.max(readings[[best]]$at != readings[[rival]]$at)
    shown <- vapply(readings[c(best, rival)], show_reading, "", at)
    # The year rarely comes first when it has two digits, so that reading must be the better.
    if (order[rival] != "ymd" && score[rival] > 0.5 * score[best]) {
      stop_time(holds(at), "is ambiguous. Convert it to ", shown[1], ", or to ", shown[2], ".")
    }
    other <- ". The other reading, which suits the times less well, is "
    note_sgdlm(holds(at), "is read as ", shown[1], other, shown[2], ".", class = "date_order")
  }
  readings[[best]]
}

# "Jan-05" is a month, unless such numbers would fill their months well as days.
could_be_days <- function(stamps) {
  day <- stamps$at %/% 12 %% 100
  !is.null(stamps$template$year) && all(day %in% 1:31) && anyDuplicated(stamps$at %% 12) > 0 &&
    evenness(list(at = 31 * (stamps$at %% 12) + day)) > 0.6 * evenness(stamps)
}

show_reading <- function(stamps, at) {
  date <- as.POSIXlt(.Date(stamps$at[at] %/% if (stamps$unit == "second") 86400 else 1))
  codes <- c(d = "%d", m = "%m", y = if (is.null(stamps$template$year)) "%Y" else "%y")
  layout <- paste(codes[date_fields(stamps)], collapse = stamps$template$literals[2])
  words <- paste(date$mday, month.name[date$mon + 1], date$year + 1900)
  paste0(words, " (", format(date), "), by as.Date(x, ", quoted(layout), ")")
}

#' Read numbers as period codes, if all of them are
#' @param x Numbers, or their text.
#' @return Stamps, or `NULL`.
#' @noRd
read_codes <- function(x, index) {
  at <- as.double(x)
  whole <- all(at == round(at))
  text <- sprintf(if (whole) "%.0f" else if (max(at) < 54) "%.4f" else "%.2f", at)
  # Numbers that a spreadsheet would end before 1982 or after 2064 are unlikely to be its dates.
  serial <- if (is.null(index)) max(at) >= 3e4 && max(at) < 6e4 else "s" %in% date_fields(index)
  forms <- c(code_forms, if (serial) serial_form)
  readings <- if (nchar(text[1]) >= 5 && all(as.double(text) == at)) {
    complete_readings(try_forms(if (is.character(x)) x else text, forms, index))
  }
  # Beside other times, 1990.25 is a fraction of a year.
  own_reading(readings, index) %||% if (length(readings) > 0 && (whole || is.null(index))) {
    readings[[which.max(vapply(readings, evenness, 0))]]
  }
}

# Whether a column is plainly calendar time.
is_calendar <- function(x) {
  if (!is.character(x) && !is.factor(x)) {
    return(inherits(x, c("Date", "POSIXt", "yearmon", "yearqtr", tsibble_times)))
  }
  text <- as.character(x)
  first <- trim_text(text[!is.na(text) & nzchar(text) & validEnc(text)][1])
  !is_number_text(first) && length(complete_readings(try_forms(first, text_forms))) > 0
}
