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

test_that("a ts is labelled by cycle and period, and found by that label", {
  cases <- list(
    list(19, 4, "19 Q3"), list(1, 12, "1 M3"), list(2020, 52, "2020 W3"), list(5, 7, "5 P3")
  )
  for (case in cases) {
    data <- sgdlm_data(ts(input_values(), start = case[[1]], frequency = case[[2]]))
    expect_identical(time_labels(data, 3), case[[3]])
    expect_identical(time_rows(data, case[[3]], "when"), 3L)
  }
  expect_identical(time_labels(data_at_times(c(2020.09, 2020.1, 2020.11)), 2), "2020.10")
})

test_that("the index settles how a few times are drawn", {
  data <- data_at_times(format(as.Date("2020-04-01") + 0:19, "%m/%d/%Y"))
  expect_identical(plot_times(data$time[2:3], data$index), as.Date("2020-04-02") + 0:1)
  expect_identical(plot_times(1990.25), 1990.25)
})
