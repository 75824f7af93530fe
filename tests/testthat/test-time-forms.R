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
    "%Y %b %d", "%Y-%j", "%G-W%V-%u", "%Y-%m-%d 00:00:00 UTC", "%d/%m/%Y 12:00 AM",
    "%Y-%m-%d 00:00:00 Europe/Berlin"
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
  expect_calendar(code(weeks, "%V.%G"), 52.18, weeks[1])
  expect_calendar(paste0(quarter, "/", year), 4, as.Date("1998-07-01"))
  expect_calendar(paste0(format(months, "%Y."), as.POSIXlt(months)$mon + 1), 12, months[1])
  weekdays <- as.numeric(days[as.POSIXlt(days)$wday %in% 1:5])
  unknowns <- list(
    c(1905:1912, 2001:2008), c(1905:1912, 2001:2008) / 100, 10 * (year - 1980) + quarter,
    weekdays, 86400 * weekdays
  )
  for (unknown in unknowns) {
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

test_that("Roman quarters, counted periods and East Asian dates are read and written", {
  numerals <- c("I", "II", "III", "IV")[quarter]
  for (time in list(paste0(year, ":", numerals), paste0(numerals, "/", year))) {
    expect_calendar(time, 4, as.Date("1998-07-01"))
  }
  for (time in list(paste("Week", 8:27), sprintf("W%02d", 8:27), paste0("t", 8:27))) {
    expect_calendar(time, 1, 8)
  }
  expect_message(data_at_times(paste("Day", c(1:3, 5))), "skips 1 period.*Day 4")
  expect_false(is_calendar("t1"))
  parts <- as.POSIXlt(days)
  expect_calendar(
    sprintf("%d\u5e74%d\u6708%d\u65e5", parts$year + 1900, parts$mon + 1, parts$mday), 7, days[1]
  )
  expect_calendar(paste0(format(months, "%Y"), "\ub144 ", format(months, "%m"), "\uc6d4"), 12)
})

test_that("a spreadsheet's counts of days keep their months and weekends", {
  serial <- function(date) as.numeric(date - as.Date("1899-12-30"))
  expect_calendar(serial(months), 12, months[1])
  expect_calendar(as.integer(serial(weeks)), 52.18, weeks[1])
  expect_message(data <- data_at_times(serial(trading_days())), "44284 for 2021-03-29")
  expect_identical(data$values, input_values(12))
  expect_identical(time_rows(data, list("2021-04-06", 44292), "when"), c(5L, 5L))
  expect_identical(future_times(data, 2), c(44302, 44305))
  expect_identical(expect_silent(append_data(data, input_wide(44302)))$time[13], 44302)
})

test_that("any words and marks may surround the fields of a time", {
  for (layout in c("Week of %F", "%Y. %m. %d.", "%d\\%m\\%Y", "%d de %B de %Y", "%F %H", "'%F")) {
    expect_calendar(english(days, layout), 7)
  }
  for (layout in c("%G-KW%V", "W%V'%g", "Week %V of %G", "w/c %d/%m/%Y")) {
    expect_calendar(format(weeks, layout), 52.18, weeks[1])
  }
  quarters <- list(
    sprintf("%d (Q%d)", year, quarter), sprintf("%d. Quartal %d", quarter, year),
    sprintf("%d/%02d Q%d", year, (year + 1) %% 100, quarter), sprintf("%dT%d", quarter, year)
  )
  for (time in quarters) expect_calendar(time, 4, as.Date("1998-07-01"))
  expect_calendar(paste("Fiscal", 1991:2010), 1, 1991)
})

test_that("a weekday or the end of a range is read, and not carried into later times", {
  for (time in list(paste(weeks, "-", weeks + 6), paste(weeks, "(Mon)"))) {
    data <- expect_silent(data_at_times(time))
    expect_identical(data$position, as.double(weeks))
    expect_identical(future_times(data, 1), format(weeks[20] + 7))
  }
  expect_identical(plot_times("Sun Mar 01 00:00:00 UTC 2020"), as.POSIXct("2020-03-01", "UTC"))
  expect_identical(plot_times(c("Jan-Mar 2012", "Apr-Jun 2012")), as.Date("2012-01-01") + c(0, 91))
})

test_that("words that change, or a minus, are not taken for decoration", {
  refused <- list(
    c("Mar 5", "Apr 2", "May 7"), c("before 1", "after 2"), paste0("t", -3:-1),
    c("2020 spring", "2021 autumn"), c("1990Q5", "1990Q6"), c("2021-02-30", "2021-02-31")
  )
  for (time in refused) expect_input_error(data_at_times(time), "cannot be read as a time")
})
