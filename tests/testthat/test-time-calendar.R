test_that("calendar arithmetic agrees with R's", {
  starts <- seq(as.Date("1899-01-01"), as.Date("2101-12-01"), by = "month")
  months <- 12 * 1899 + seq_along(starts) - 1
  expect_identical(month_start(months), as.double(starts))
  expect_identical(month_of(month_start(months) + month_length(months) - 1), months)
  days <- as.double(-20:20)
  expect_identical(weekday(days), as.double(format(.Date(days), "%u")))
})

test_that("a clock is moved between zones on both sides of a clock change", {
  noons <- as.double(as.POSIXct(c("2021-03-27 12:00", "2021-03-28 12:00"), "UTC")) + 0.25
  expect_identical(move_clock(noons, to = "Europe/Berlin"), noons - c(3600, 7200))
  expect_identical(move_clock(noons, from = "Europe/Berlin"), noons + c(3600, 7200))
})
