row_at <- function(data, when, ...) time_rows(data, when, "until", ...)

test_that("every index finds its own times and labels", {
  for (case in regular_indexes()) {
    data <- data_at_times(case[[1]])
    expect_identical(row_at(data, data$time), 1:12)
    expect_identical(row_at(data, time_labels(data, c(1, 8, 12))), c(1L, 8L, 12L))
  }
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
