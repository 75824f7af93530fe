# Two short series, in the forms that the tests of the input layer share.

input_values <- function(n = 6) {
  cbind(a = 10 + seq_len(n) + sin(seq_len(n)), b = 20 + cos(seq_len(n)))
}

input_wide <- function(time = 2001:2006) {
  wide <- as.data.frame(input_values(length(time)))
  wide$time <- time
  wide[c("time", "a", "b")]
}

input_long <- function(time = 2001:2006) {
  data.frame(
    when = rep(time, 2), unit = rep(c("a", "b"), each = length(time)),
    y = as.vector(input_values(length(time)))
  )
}

data_from_long <- function(long, ...) {
  sgdlm_data(long, time = "when", series = "unit", value = "y", ...)
}

data_at_times <- function(time, ...) {
  sgdlm_data(input_values(length(time)), time = time, ...)
}

without_notes <- function(code) {
  suppressMessages(code, classes = "sgdlm_note")
}

expect_same_data <- function(object, expected) {
  fields <- c("values", "original", "time")
  testthat::expect_identical(unclass(object)[fields], unclass(expected)[fields])
}

expect_input_error <- function(code, message) {
  testthat::expect_error(code, message, class = "sgdlm_error")
}

# Regular indexes of 12 times, each with its frequency.
regular_indexes <- function() {
  months <- seq(as.Date("2019-09-01"), by = "month", length.out = 13)
  quarters <- seq(as.Date("2019-01-01"), by = "quarter", length.out = 13)
  spring <- as.POSIXct("2021-03-27 20:00", tz = "Europe/London")
  autumn <- as.POSIXct("2021-10-30 20:00", tz = "Europe/London")
  days <- as.Date("2021-03-22") + 0:11
  year <- rep(1990:1992, each = 4)
  list(
    integer = list(1990:2001, 1),
    double = list(seq(1950, by = 5, length.out = 12), 1),
    fraction = list((3:14) / 10, 1),
    decimal_months = list((12 * 1990 + 5:16) / 12, 12),
    text_years = list(as.character(1990:2001), 1),
    text_quarters = list(paste0(year, "Q", 1:4), 4),
    text_quarters_first = list(paste0("q", 1:4, " ", year), 4),
    text_months = list(format(months[-13], "%Y-%m"), 12),
    stata_months = list(paste0(rep(2019:2020, c(4, 8)), "m", c(9:12, 1:8)), 12),
    named_months = list(paste(month.name, 1990), 12),
    short_months = list(paste0(month.abb, "-1990"), 12),
    text_month_ends = list(format(months[-1] - 1), 12),
    text_days = list(format(days, "%Y/%m/%d"), 7),
    text_hours = list(format(spring + 3600 * 0:11, "%Y-%m-%dT%H:%M:%SZ", tz = "UTC"), 24),
    digit_months = list(as.integer(format(months[-13], "%Y%m")), 12),
    digit_days = list(as.numeric(format(days, "%Y%m%d")), 7),
    month_starts = list(months[-13], 12),
    month_middles = list(months[-13] + 14, 12),
    month_ends = list(months[-1] - 1, 12),
    quarter_starts = list(quarters[-13], 4),
    quarter_ends = list(quarters[-1] - 1, 4),
    year_ends = list(as.Date(paste0(1990:2001, "-12-31")), 1),
    weeks = list(as.Date("2020-01-03") + 7 * 0:11, 52.18),
    days = list(days, 7),
    midnights = list(as.POSIXct(format(days), tz = "Europe/London"), 7),
    monthly_instants = list(as.POSIXct(format(months[-13]), tz = "America/New_York"), 12),
    spring_hours = list(spring + 3600 * 0:11, 24),
    autumn_hours = list(autumn + 3600 * 0:11, 24),
    yearmon = list(structure((12 * 1990 + 5:16) / 12, class = "yearmon"), 12),
    yearqtr = list(structure(1990 + 0:11 / 4, class = "yearqtr"), 4)
  )
}

# Weekdays around Easter 2021, less its two holidays. The last is a Thursday.
trading_days <- function() {
  as.Date("2021-03-29") + c(0:3, 8:11, 14:17)
}
