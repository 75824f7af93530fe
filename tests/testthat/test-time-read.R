test_that("factors, POSIXlt and data.table's dates are times", {
  quarters <- c("1990Q3", "1990Q4", "1991Q1")
  expect_identical(data_at_times(factor(quarters, rev(quarters)))$time, quarters)
  expect_identical(data_at_times(c("10", "9", "11"))$time, c("9", "10", "11"))
  hours <- as.POSIXct("2020-01-01", tz = "Asia/Tokyo") + 3600 * 0:2
  expect_identical(data_at_times(as.POSIXlt(hours))$time, hours)
  days <- function(x) structure(x, class = c("IDate", "Date"))
  expect_identical(future_times(data_at_times(days(1:7)), 1), days(8L))
})

test_that("a period that is repeated in brackets is read once, in a column or a header", {
  periods <- list(paste(1989:1991), c("1990Q3", "1990Q4", "1991Q1"), paste0("1990M0", 1:3))
  for (plain in periods) {
    clean <- data_at_times(plain)
    echoed <- sprintf("%s [YR%s]", plain, plain)
    for (time in list(echoed, make.names(echoed), sprintf("%s [%s]", plain, plain))) {
      data <- expect_silent(data_at_times(rev(time)))
      expect_identical(data$time, time)
      expect_identical(data$frequency, clean$frequency)
      expect_identical(future_times(data, 2), future_times(clean, 2))
      expect_identical(time_rows(data, c(time[2], time[3]), "when"), 2:3)
      expect_identical(time_rows(data, plain[2], "when"), 2L)
      expect_identical(header_times(time), plain)
    }
  }
  expect_input_error(data_at_times(c("1989 [YR1989]", "1990 [YR1995]")), "cannot be read")
})

test_that("tsibble's times keep their class", {
  withr::local_envvar(TZ = "UTC")
  skip_if_not_installed("tsibble")
  cases <- list(
    list(tsibble::yearmonth("2019 Nov") + 0:11, 12),
    list(tsibble::yearweek("2020 W48") + 0:11, 52.18),
    list(tsibble::yearquarter("2019 Q3", fiscal_start = 2) + 0:11, 4)
  )
  for (case in cases) {
    time <- case[[1]]
    data <- without_notes(data_at_times(time[c(1:4, 6:9)]))
    expect_identical(data$time, time[1:9])
    expect_identical(data$frequency, case[[2]])
    expect_identical(time_labels(data, 2), format(time[2]))
    expect_output(print(data), format(time[9]))
    expect_identical(time_rows(data, time[3], "when"), 3L)
    expect_identical(predict(sgdlm(data), h = 3, draws = 100, seed = 1)$time, rep(time[10:12], 2))
  }
})

test_that("a no-break space inside a time is a space", {
  times <- list(paste("FY2017", c("W45", "W46")), paste("3/25/2020", c("9:00 AM", "1:00 PM")))
  for (time in times) {
    for (space in c("\u00a0", "\u202f")) {
      expect_identical(read_times(gsub(" ", space, time), "x")$at, read_times(time, "x")$at)
    }
  }
})
