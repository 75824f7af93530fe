row_at <- function(data, when, ...) time_rows(data, when, "until", ...)

test_that("every index finds its own times and labels", {
  for (case in regular_indexes()) {
    data <- data_at_times(case[[1]])
    expect_identical(row_at(data, data$time), 1:12)
    expect_identical(row_at(data, time_labels(data, c(1, 8, 12))), c(1L, 8L, 12L))
  }
})

test_that("a month is found in any form, on any monthly index", {
  starts <- seq(as.Date("1989-11-01"), by = "month", length.out = 17)
  indexes <- list(
    data_at_times(starts[-17]), data_at_times(starts[-1] - 1),
    data_at_times(format(starts[-17], "%Y-%m")),
    sgdlm_data(ts(input_values(16), start = c(1989, 11), frequency = 12))
  )
  march <- list(
    "1990-03", "1990-03-01", "Mar 1990", as.Date("1990-03-17"), c(1990, 3), 1990 + 2 / 12,
    as.POSIXct("1990-03-31 23:30", tz = "America/New_York"), factor("1990-03"),
    as.POSIXlt("1990-03-01", tz = "Asia/Tokyo"), structure(1990 + 2 / 12, class = "yearmon")
  )
  for (data in indexes) {
    for (when in march) expect_identical(row_at(data, when), 5L)
    expect_identical(row_at(data, c(1990, 1)), 3L)
    expect_identical(row_at(data, march), rep(5L, 10))
    expect_identical(row_at(data, c("1990", "1990Q2"), "next"), c(3L, 6L))
    expect_identical(row_at(data, c("1990", "1990Q2"), "previous"), c(14L, 8L))
    expect_input_error(row_at(data, "1990"), "`until` is 1990, which covers")
  }
})

test_that("years and quarters take finer times", {
  for (time in list(1989:1991, c("1989", "1990", "1991"), as.Date(paste0(1989:1991, "-12-31")))) {
    when <- list(a = 1990, b = "1990", c = as.Date("1990-10-03"), d = "1991Q1")
    expect_identical(row_at(data_at_times(time), when), c(a = 2L, b = 2L, c = 2L, d = 3L))
  }
  expect_identical(row_at(sgdlm_data(UKgas), list("1960-05-20", c(1961, 1), 1961)), c(2L, 5L, 5L))
})

test_that("a pair is one time only where it can be a year and a period", {
  expect_identical(row_at(sgdlm_data(mdeaths), c(1975, 1976)), c(13L, 25L))
  expect_identical(row_at(sgdlm_data(input_values()), c(3, 1)), c(3L, 1L))
  weekly <- sgdlm_data(ts(input_values(20), frequency = 7))
  expect_identical(row_at(weekly, c(2, 3)), 10L)
  expect_identical(row_at(weekly, c(a = 2, b = 3)), c(a = 8L, b = 15L))
})

test_that("times between rows go as asked", {
  data <- data_at_times(trading_days())
  expect_identical(row_at(data, "2021-04-03", "next"), 5L)
  expect_identical(row_at(data, "2021-04-03", "previous"), 4L)
  expect_identical(row_at(data, "2021-04", "next"), 4L)
  expect_input_error(row_at(data, "2021-04-03"), "between 2021-04-01 and 2021-04-06")
  hours <- data_at_times(as.POSIXct("2021-06-01 22:00", tz = "Europe/London") + 3600 * 0:29)
  expect_identical(row_at(hours, as.Date("2021-06-02"), "next"), 3L)
  expect_identical(row_at(hours, as.Date("2021-06-02"), "previous"), 26L)
  expect_identical(row_at(hours, as.POSIXct("2021-06-01 22:00", tz = "UTC")), 2L)
  expect_identical(row_at(hours, "2021-W22", "previous"), 30L)
})

test_that("bad times name the argument, the value and the range", {
  data <- sgdlm_data(input_wide())
  for (between in c("error", "next", "previous")) {
    expect_input_error(row_at(data, 2007, between), "`until` is 2007.*from 2001 to 2006")
    expect_input_error(row_at(data, c(2003, 2000), between), "`until` is 2000")
  }
  for (when in list(NULL, NA, "", list(), list(2001:2003), TRUE, "soon", mean)) {
    expect_input_error(row_at(data, when), "`until`")
  }
  expect_input_error(row_at(sgdlm_data(input_values()), "1990-03"), "plain numbers")
})
