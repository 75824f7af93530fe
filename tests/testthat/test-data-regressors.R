data <- sgdlm_data(input_wide())

test_that("regressors without times go row by row", {
  expect_identical(regressor_rows(1:6, data, data$time), cbind(x1 = as.double(1:6)))
  frame <- data.frame(on = c(TRUE, FALSE), month = 3, level = " 2")
  expect_identical(
    regressor_rows(frame, data, future_times(data, 2)), cbind(on = c(1, 0), month = 3, level = 2)
  )
  expect_identical(regressor_rows(c(u = 1, v = 2), data, 2007L), cbind(u = 1, v = 2))
  expect_identical(regressor_rows(c(TRUE, FALSE), data, 2001:2002), cbind(x1 = c(1, 0)))
  expect_input_error(regressor_rows(1:5, data, data$time), "5 rows but needs 6.*2001 to 2006")
})

test_that("regressors with times are matched by them", {
  frame <- data.frame(time = 2010:2000, z = c(NA, 9:0))
  for (x in list(frame, ts(cbind(z = c(0:9, NA)), start = 2000))) {
    expect_identical(regressor_rows(x, data, c(2003L, 2002L)), cbind(z = c(3, 2)))
    expect_identical(regressor_rows(x, data, future_times(data, 2)), cbind(z = c(7, 8)))
    expect_input_error(regressor_rows(x, data, future_times(data, 4)), "\"z\" at time 2010 is NA")
    expect_input_error(regressor_rows(x, data, future_times(data, 5)), "no row for time 2011")
  }
})

test_that("times match across classes", {
  ends <- data_at_times(as.Date(c("2020-01-31", "2020-02-29", "2020-03-31")))
  expected <- cbind(x1 = c(2, 3, 4))
  monthly <- ts(1:5, start = c(2019, 12), frequency = 12)
  expect_identical(regressor_rows(monthly, ends, ends$time), expected)
  expect_input_error(regressor_rows(ts(1:3, start = 2020), ends, ends$time), "`xreg`")
  expect_input_error(regressor_rows(monthly, data, 2020L), "frequency 12")
  skip_if_not_installed("zoo")
  expect_identical(regressor_rows(zoo::as.zoo(monthly), ends, ends$time), expected)
  daily <- zoo::zoo(1:99, as.Date("2020-01-01") + 0:98)
  expect_input_error(regressor_rows(daily, ends, ends$time), "not spaced like the data")
})

test_that("bad regressors name the column and the time", {
  rows <- function(x) regressor_rows(x, data, 2001:2002)
  expect_input_error(rows(cbind(z = c(1, Inf))), "`xreg`, column \"z\" at time 2002 is Inf")
  expect_input_error(rows(data.frame(z = c("low", "high"))), "\"z\".*model.matrix")
  expect_input_error(rows(data.frame(time = 2001:2002, z = c("1", "?"))), "\"z\" at time 2002")
})
