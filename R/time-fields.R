# From text in one of the forms to positions in time, and back.

#' Read text in one form
#' @param form String: one of the patterns in `time-forms.R`.
#' @param text Character, trimmed, with no `NA`.
#' @param index The index that these times must join, or `NULL`.
#' @return Stamps, as in `read_times()`, whose `at` is `NA` where an element does not fit.
#' @noRd
read_form <- function(form, text, index) {
  found <- regexpr(form, text, perl = TRUE)
  first <- attr(found, "capture.start")
  size <- attr(found, "capture.length")
  model <- which.max(rowSums(size > 0))
  used <- rlang::set_names(colnames(first)[size[model, ] > 0])
  pieces <- lapply(used, function(f) substring(text, first[, f], first[, f] + size[, f] - 1L))
  value <- lapply(pieces[!used %in% c("a", "b", "o", "P", "r", "v", "z")], as.numeric)
  fields <- setdiff(used, "z")
  ends <- first[model, fields] + size[model, fields]
  template <- list(
    fields = fields, digits = vapply(fields, function(f) min(size[size[, f] > 0, f]), 0),
    literals = substring(text[model], c(1L, ends), c(first[model, fields] - 1L, 99L))
  )
  if (template$digits["y"] %in% 2) {
    template$year <- index$template$year %||% middle_year(value$y)
    near <- template$year - 50 + (value$y - template$year + 50) %% 100
    value$y <- ifelse(value$y < 100, near, value$y)
  }
  months <- read_months(pieces$b)
  template$month_names <- months$names
  if (!is.null(pieces$b)) value$m <- months$number
  if (!is.null(pieces$r)) value$q <- match(toupper(pieces$r), quarter_numerals)
  if (!is.null(value$p)) template <- learn_periods(template, value, index$template)
  if (template$digits["e"] %in% 4) template$span <- max(value$e[model] - value$y[model], 1)
  stamps <- c(date_positions(value, template), list(template = template))
  if (is.null(value$H)) stamps else add_clock(stamps, value, pieces, model, index)
}

# Months' names in the language that has most of them: their `number`s, and all twelve `names`.
read_months <- function(text) {
  numbers <- lapply(month_names, function(names) pmatch(tolower(text), tolower(names), NA, TRUE))
  best <- which.min(vapply(numbers, function(number) sum(is.na(number)), 0))
  names <- month_names[[best]]
  width <- if (any(nchar(text) > 4)) 10 else 3 + (anyDuplicated(substr(names, 1, 3)) > 0)
  # Spreadsheets contract the German and the Dutch for March.
  number <- replace(numbers[[best]], tolower(text) %in% c("mrz", "mrt"), 3)
  list(number = number, names = substr(names, 1, width))
}

# Two-digit years run on from the widest gap among them, and start between 1940 and 2039.
middle_year <- function(years) {
  years <- sort(unique(years %% 100))
  gaps <- diff(c(years[length(years)] - 100, years))
  1940 + (years[which.max(gaps)] - 40) %% 100 + (101 - max(gaps)) %/% 2
}

# How many steps `x` is past `first`, or NA if it is not within `count` of them.
steps_past <- function(x, count, first = 1) {
  ifelse(x >= first & x < first + count, x - first, NA_real_)
}

#' @param value List of numbers, by field.
#' @noRd
date_positions <- function(value, template) {
  y <- value$y
  month <- 12 * y + steps_past(value$m %||% (3 * value$q - 2), 12)
  # The ISO weeks of a year start on the Monday up to 4 January.
  start <- function(y) month_start(12 * y) + 4 - weekday(month_start(12 * y) + 3)
  day <- switch(intersect(c("d", "j", "w", "s"), names(value))[1],
    d = month_start(month) + steps_past(value$d, month_length(month)),
    j = month_start(12 * y) + steps_past(value$j, month_start(12 * y + 12) - month_start(12 * y)),
    w = start(y) + 7 * steps_past(value$w, (start(y + 1) - start(y)) / 7) + (value$u %||% 1) - 1,
    s = value$s + serial_origin
  )
  if (!is.null(day)) {
    list(unit = "day", at = day, days = if (!is.null(value$w) && is.null(value$u)) 7)
  } else if (length(month) > 0) {
    list(unit = "month", at = month, months = if (is.null(value$q)) 1 else 3)
  } else if (!is.null(value$p)) {
    list(unit = "number", at = period_positions(value, template))
  } else {
    uneven <- which((value$e - y - max(template$span, 1)) %% 100 != 0)
    list(unit = "number", at = value$n %||% replace(y, uneven, NA))
  }
}

add_clock <- function(stamps, value, pieces, model, index) {
  part <- function(x, count) steps_past(replace(x, is.na(x), 0), count, first = 0)
  hour <- part(value$H, 25)
  if (!is.null(pieces$P)) hour <- hour %% 12 + 12 * (tolower(pieces$P) == "pm")
  clock <- 3600 * hour + 60 * part(value$M %||% 0, 60) + part(value$S %||% 0, 60)
  # Times that mark days keep their dates, whatever a clock change does to the zone.
  marks_days <- if (is.null(index)) length(unique(clock)) == 1 else index$unit != "second"
  offset <- if (!is.null(pieces$z) && !marks_days) zone_offsets(toupper(pieces$z))
  stamps$template$offset <- offset[model]
  at <- 86400 * stamps$at + clock - (offset %||% 0)
  replace(stamps, c("unit", "at", "zone"), list("second", at, "UTC"))
}

# Seconds ahead of UTC. A name that is not listed counts as UTC.
zone_offsets <- function(zone) {
  hours <- c(
    BST = 1, CET = 1, CEST = 2, EET = 2, EEST = 3, JST = 9, AEST = 10, AEDT = 11, EST = -5,
    EDT = -4, CST = -6, CDT = -5, MST = -7, MDT = -6, PST = -8, PDT = -7
  )[zone]
  digits <- sub("^(\\d)$", "0\\1", gsub("\\D", "", zone))
  clock <- as.numeric(substr(paste0(digits, "0000"), 1, 4))
  seconds <- (3600 * (clock %/% 100) + 60 * (clock %% 100)) * ifelse(grepl("-", zone), -1, 1)
  unname(ifelse(is.na(hours), seconds, 3600 * hours))
}

#' Write times in the form that `read_form()` found
#' @param at Numbers, in `unit`.
#' @noRd
write_form <- function(at, unit, template) {
  seconds <- switch(unit, number = 0, month = 86400 * month_start(at), day = 86400 * at, at)
  part <- function(code) as.numeric(format(.POSIXct(seconds + sum(template$offset), "UTC"), code))
  year <- if ("w" %in% template$fields) part("%G") else part("%Y")
  code <- if (!is.null(template$periods)) period_codes(at, template) else 100 * floor(at + 1e-6)
  if (unit == "number") year <- code %/% 100
  pieces <- Map(function(field, digits, literal) {
    piece <- switch(field,
      y = year %% 10^digits, e = (year + max(template$span, 1)) %% 10^digits, p = code %% 100,
      q = (part("%m") + 2) %/% 3, r = quarter_numerals[(part("%m") + 2) %/% 3], w = part("%V"),
      b = template$month_names[part("%m")], H = part(if ("P" %in% template$fields) "%I" else "%H"),
      P = ifelse(part("%H") < 12, "AM", "PM"), n = at, s = at - serial_origin, a = "", o = "",
      v = "", part(paste0("%", field))
    )
    paste0(literal, if (is.numeric(piece)) sprintf("%0*.0f", digits, piece) else piece)
  }, template$fields, template$digits, utils::head(template$literals, -1))
  do.call(paste0, c(unname(pieces), utils::tail(template$literals, 1)))[seq_along(at)]
}
