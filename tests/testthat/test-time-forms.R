days <- as.Date("2020-12-14") + 0:39
weeks <- as.Date("2020-11-02") + 7 * 0:19
months <- seq(as.Date("1998-08-01"), by = "month", length.out = 30)
hours <- as.POSIXct("2021-03-27 09:00", tz = "Europe/Berlin") + 3600 * 0:29
year <- 1998 + 2:21 %/% 4
quarter <- 2:21 %% 4 + 1

# format() with English names in any locale.
english <- function(time, layout) {
  month <- as.POSIXlt(time)$mon + 1
  layout <- mapply(sub, "%b", month.abb[month], layout, USE.NAMES = FALSE)
  format(time, mapply(sub, "%B", month.name[month], layout, USE.NAMES = FALSE))
}

# The times are put in order with no gap, and later ones are written as the user would.
expect_calendar <- function(time, frequency, first = NULL) {
  n <- length(time)
  data <- without_notes(data_at_times(rev(time[-n])))
  testthat::expect_identical(c(data$time, future_times(data, 1)), time, info = time[1])
  testthat::expect_identical(data$frequency, frequency, info = time[1])
  testthat::expect_identical(time_rows(data, time[3], "when"), 3L, info = time[1])
  if (!is.null(first)) {
    testthat::expect_equal(plot_times(time[1], data$index), first, info = time[1])
  }
}

test_that("days, weeks and months are read and written in many forms", {
  for (layout in c(
    "%d/%m/%Y", "%m/%d/%Y", "%d.%m.%y", "%m-%d-%y", "%y-%m-%d", "%d-%b-%y", "%d%b%Y", "%B %d, %Y",
    "%Y %b %d", "%Y-%j", "%G-W%V-%u", "%Y-%m-%d 00:00:00 UTC", "%d/%m/%Y 12:00 AM"
  )) {
    expect_calendar(english(days, layout), 7)
  }
  for (layout in c("%G-W%V", "%GW%V", "%G-%V", "Week %V %G")) {
    expect_calendar(format(weeks, layout), 52.18, weeks[1])
  }
  for (layout in c("%b-%y", "%y-%b", "%m/%y", "%m/%Y", "%B %Y", "%Y.%m", "01/%m/%Y", "%m/01/%Y")) {
    expect_calendar(english(months, layout), 12, months[1])
  }
  expect_identical(plot_times("Monday, March 2nd, 2020"), as.Date("2020-03-02"))
})

test_that("years and their parts are read and written in many forms", {
  expect_calendar(paste0("FY", 1991:2010), 1, 1991)
  expect_calendar(sprintf("FY%02d", 1961:2010 %% 100), 1, 1961)
  expect_calendar(sprintf("%d/%02d", 2001:2011, 2:12), 1, 2001)
  expect_calendar(sprintf("%d-%d", 1991:2010, 1992:2011), 1, 1991)
  expect_calendar(sprintf("%dQ%02d", quarter, year %% 100), 4, as.Date("1998-07-01"))
  expect_calendar(sprintf("%d:%d", year, quarter), 4)
  expect_calendar(sprintf("Q%d FY%d", quarter, year), 4)
  expect_calendar(sprintf("%d H%d", 2001 + 0:9 %/% 2, 1:2), 2)
  expect_calendar(sprintf("%d-P%02d", 2001 + 0:25 %/% 13, 1:13), 13)
})

test_that("period codes leave no phantom gaps", {
  code <- function(time, layout) as.numeric(format(time, layout))
  for (layout in c("%G%V", "%G.%V")) expect_calendar(code(weeks, layout), 52.18, weeks[1])
  for (layout in c("%Y.%m", "%m.%Y", "%m%Y")) expect_calendar(code(months, layout), 12, months[1])
  for (layout in c("%Y%j", "%y%m%d", "%d%m%Y")) expect_calendar(code(days, layout), 7, days[1])
  for (time in list(10 * year + quarter, 100 * year + quarter, year + quarter / 10)) {
    expect_calendar(time, 4, as.Date("1998-07-01"))
  }
  expect_calendar(c(202040:202052, 202101:202110), 52)
  expect_calendar(c(201905:201913, 202001:202013), 13)
  expect_calendar(code(hours[1:16], "%Y%m%d%H"), 24)
  for (unknown in list(c(1905:1912, 2001:2008), 10 * (year - 1980) + quarter)) {
    expect_message(data <- data_at_times(unknown), class = "sgdlm_note_irregular")
    expect_identical(data$time, unknown)
  }
})

test_that("a skipped period of a code is still missing, and plain numbers stay plain", {
  expect_message(data <- data_at_times(c(202050, 202051, 202053, 202101)), "skips 1 period.*202052")
  for (time in list(20095:20120, 1990 + 0:9 / 4, 1:30 / 10, 1e5 + 0:9, 1583020800 + 3600 * 0:9)) {
    expect_null(expect_silent(data_at_times(time))$index$template)
  }
})

test_that("zones and clock changes leave hours regular and days whole", {
  for (layout in c("%Y-%m-%dT%H:%M:%S%z", "%d/%m/%Y %H:%M %Z")) {
    data <- expect_silent(data_at_times(format(hours, layout)))
    expect_identical(data$position, as.double(hours))
    expect_identical(time_rows(data, hours[25], "when"), 25L)
  }
  midnights <- format(as.POSIXct(format(as.Date("2021-03-25") + 0:7), "Europe/Berlin"), "%F %T%z")
  expect_identical(expect_silent(data_at_times(midnights))$position, 18711 + 0:7)
})
