test_that("calendar arithmetic agrees with R's", {
  starts <- seq(as.Date("1899-01-01"), as.Date("2101-12-01"), by = "month")
  months <- 12 * 1899 + seq_along(starts) - 1
  expect_identical(month_start(months), as.double(starts))
  expect_identical(month_of(month_start(months) + month_length(months) - 1), months)
  days <- as.double(-20:20)
  expect_identical(is_weekday(days), as.POSIXlt(.Date(days))$wday %in% 1:5)
  weekdays <- days[is_weekday(days)]
  expect_identical(weekday_from_count(weekday_count(weekdays[1]) + 0:28), weekdays)
})
