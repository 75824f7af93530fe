row_at <- function(data, when, ...) time_rows(data, when, "until", ...)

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
