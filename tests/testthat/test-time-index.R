test_that("regular indexes keep their class, and are filled and extended in it", {
  cases <- regular_indexes()
  for (name in names(cases)) {
    time <- cases[[name]][[1]]
    data <- expect_silent(data_at_times(take_times(time, 12:1)))
    expect_identical(data$time, time, info = name)
    expect_identical(data$frequency, cases[[name]][[2]], info = name)
    start <- data_at_times(take_times(time, 1:7))
    expect_identical(future_times(start, 5), take_times(time, 8:12), info = name)
    expect_length(future_times(start, 0), 0)
    expect_message(gappy <- data_at_times(take_times(time, -(4:5))), class = "sgdlm_note_skipped")
    expect_identical(gappy$time, time, info = name)
    expect_identical(gappy$values, input_values(10)[c(1:3, NA, NA, 4:10), ], info = name)
  }
})

test_that("trading days are consecutive, and continue on weekdays", {
  data <- expect_silent(data_at_times(trading_days()))
  expect_identical(data$time, trading_days())
  expect_identical(data$frequency, 1)
  expect_identical(future_times(data, 2), as.Date(c("2021-04-16", "2021-04-19")))
  closes <- as.POSIXct(paste(trading_days(), "16:00"), tz = "America/New_York")
  expect_identical(expect_silent(data_at_times(closes))$time, closes)
  expect_message(data_at_times(c(trading_days(), trading_days() + 70)), "widest gap")
})

test_that("last working days are months, and rounded decimals are regular", {
  ends <- as.Date(c("2021-01-29", "2021-02-26", "2021-03-31", "2021-05-28"))
  expect_message(data <- data_at_times(ends), "2021-04-30")
  expect_identical(data$time[-4], ends)
  expect_identical(expect_silent(data_at_times(round(1990 + 0:23 / 12, 3)))$frequency, 12)
})

test_that("uneven times are consecutive, with a note", {
  numbers <- list(c(0, 1.3, 2, 4.9), c(0, 1e-320, 1), c(1L, 2L, 12L, 19L, 40L))
  for (time in c(numbers, list(.Date(c(0, 9, 20, 45))))) {
    expect_message(data <- data_at_times(time), class = "sgdlm_note_irregular")
    expect_identical(data$time, time)
  }
  expect_identical(future_times(data, 2), .Date(c(56, 67)))
})
