# Calendar arithmetic. Months count from January of year 0, days and seconds from 1970.

month_start <- function(month) {
  # Years that start in March end with the leap day.
  year <- (month - 2) %/% 12
  leap_days <- year %/% 4 - year %/% 100 + year %/% 400
  365 * year + leap_days + (153 * ((month - 2) %% 12) + 2) %/% 5 - 719468
}

month_length <- function(month) {
  month_start(month + 1) - month_start(month)
}

month_of <- function(day) {
  parts <- as.POSIXlt(.Date(day))
  12 * (parts$year + 1900) + parts$mon
}

# The ISO weeks of a year start on the Monday up to 4 January.
first_monday <- function(year) {
  7 * ((month_start(12 * year) + 6) %/% 7) - 3
}

could_be_year <- function(x) {
  x >= 1000 & x < 3000
}

is_weekday <- function(day) {
  (day + 3) %% 7 < 5
}

#' Count days so that Monday follows Friday, and back again
#' @noRd
weekday_count <- function(day) {
  5 * ((day + 3) %/% 7) + pmin((day + 3) %% 7, 4)
}

weekday_from_count <- function(count) {
  7 * (count %/% 5) + count %% 5 - 3
}

#' Instants as the seconds that a zone's clocks show, and back again
#' @param zone String: a time zone.
#' @noRd
wall_clock <- function(seconds, zone) {
  parts <- as.POSIXlt(.POSIXct(seconds, zone))
  day <- month_start(12 * (parts$year + 1900) + parts$mon) + parts$mday - 1
  86400 * day + 3600 * parts$hour + 60 * parts$min + parts$sec
}

from_wall_clock <- function(seconds, zone) {
  layout <- "%Y-%m-%d %H:%M:%S"
  text <- format(.POSIXct(floor(seconds), "UTC"), layout)
  as.numeric(as.POSIXct(text, zone, format = layout)) + seconds %% 1
}

is_whole <- function(x, tolerance = 0) {
  abs(x - round(x)) <= tolerance
}
