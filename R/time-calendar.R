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

# From 1 for Monday.
weekday <- function(day) {
  (day + 3) %% 7 + 1
}

could_be_year <- function(x) {
  x >= 1000 & x < 3000
}

#' The instants at which clocks in one zone show what those in another show at `seconds`
#' @param from,to Strings: time zones. An instant in UTC stands for the reading of a wall clock.
#' @noRd
move_clock <- function(seconds, from = "UTC", to = "UTC") {
  text <- format(.POSIXct(floor(seconds), from), "%F %T")
  as.double(as.POSIXct(text, to, format = "%F %T")) + seconds %% 1
}

is_whole <- function(x, tolerance = 0) {
  abs(x - round(x)) <= tolerance
}
