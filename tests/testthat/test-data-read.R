test_that("matrices, vectors and ts agree", {
  clean <- sgdlm_data(input_wide())
  expect_same_data(sgdlm_data(input_values(), time = 2001:2006), clean)
  expect_same_data(sgdlm_data(input_values()[6:1, ], time = 2006:2001), clean)
  expect_same_data(sgdlm_data(as.matrix(clean)), clean)
  expect_identical(sgdlm_data(cbind(Year = 2001:2006, input_values()))$values, clean$values)
  yearly <- sgdlm_data(ts(input_values(), start = 2001))
  expect_identical(yearly$values, clean$values)
  expect_identical(yearly$time, as.double(2001:2006))
  expect_identical(sgdlm_data(c(3L, 1L, 2L))$values, cbind(y1 = c(3, 1, 2)))
  expect_identical(sgdlm_data(table(c(1990, 1991, 1991)))$time, 1990:1991)
})

test_that("a ts keeps its times and frequency", {
  for (frequency in c(4, 7, 12, 52.18, 365.25)) {
    x <- ts(input_values(30), start = c(1983, 2), frequency = frequency)
    data <- expect_silent(sgdlm_data(x))
    expect_equal(data$time, as.vector(time(x)), tolerance = 1e-12)
    expect_identical(data$frequency, frequency)
  }
  expect_identical(sgdlm_data(uspop)$time, seq(1790, 1970, 10))
})

test_that("without names or times, columns and rows are counted", {
  data <- sgdlm_data(unname(input_values()))
  expect_identical(colnames(data$values), c("y1", "y2"))
  expect_identical(data$time, 1:6)
  expect_identical(colnames(sgdlm_data(cbind(a = 1:3, c(2, 5, 1)))$values), c("a", "y2"))
  expect_identical(sgdlm_data(as.matrix(input_wide()[c(2, 3, 6), -1]))$time, 1:3)
})

test_that("zoo and xts give their index", {
  skip_if_not_installed("xts")
  months <- zoo::as.yearmon(2001 + 0:5 / 12)
  for (time in list(as.Date("2020-01-01") + 0:5, months, zoo::as.yearqtr(2001 + 0:5 / 4))) {
    expect_same_data(sgdlm_data(zoo::zoo(input_values(), time)), data_at_times(time))
    expect_same_data(sgdlm_data(xts::xts(input_values(), time)), data_at_times(time))
  }
  expect_identical(sgdlm_data(zoo::zooreg(c(1, 3, 2), frequency = 7))$frequency, 7)
})

test_that("what is not data is refused", {
  expect_input_error(sgdlm_data(NULL), "must be a data frame")
  expect_input_error(sgdlm_data(array(1:8, c(2, 2, 2))), "must be a data frame")
  expect_input_error(sgdlm_data("gdp.csv"), "Read a file first")
  expect_input_error(sgdlm_data(input_wide()[0, ]), "no data")
  expect_input_error(sgdlm_data(input_wide()[1, ]), "only one time")
  expect_input_error(sgdlm_data(Sys.Date() + 1:3), "must hold numbers")
  expect_input_error(sgdlm_data(input_values() > 12), "class logical")
  expect_input_error(sgdlm_data(input_values(), time = 1:5), "each of the 6 rows")
  expect_input_error(sgdlm_data(input_values(), time = as.list(1:6)), "`time` must")
})
