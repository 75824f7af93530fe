test_that("factors, POSIXlt and data.table's dates are times", {
  quarters <- c("1990Q3", "1990Q4", "1991Q1")
  expect_identical(data_at_times(factor(quarters, rev(quarters)))$time, quarters)
  expect_identical(data_at_times(c("10", "9", "11"))$time, c("9", "10", "11"))
  hours <- as.POSIXct("2020-01-01", tz = "Asia/Tokyo") + 3600 * 0:2
  expect_identical(data_at_times(as.POSIXlt(hours))$time, hours)
  days <- function(x) structure(x, class = c("IDate", "Date"))
  expect_identical(future_times(data_at_times(days(1:7)), 1), days(8L))
})

test_that("labels are readable", {
  expect_identical(time_labels(sgdlm_data(mdeaths), c(1, 72)), c("Jan 1974", "Dec 1979"))
  expect_identical(time_labels(sgdlm_data(UKgas), 2), "1960 Q2")
  expect_identical(time_labels(data_at_times(c(99999, 1e5)), 1:2), c("99999", "100000"))
})

test_that("any time column can go on an axis", {
  starts <- as.Date(c("1990-10-01", "1990-04-01", "1990-10-01"))
  expect_identical(plot_times(c("1990Q4", "1990Q2", "1990Q4")), starts)
  expect_identical(plot_times(structure(1990 + c(9, 3, 9) / 12, class = "yearmon")), starts)
  expect_identical(plot_times(starts), starts)
  expect_identical(plot_times(c("10", NA, "9")), c(10, NA, 9))
  expect_identical(plot_times(character()), numeric())
  for (case in regular_indexes()) {
    axis <- plot_times(take_times(case[[1]], c(12:1, 1)))
    expect_identical(rank(as.double(axis), ties.method = "last"), 13:1)
  }
})
