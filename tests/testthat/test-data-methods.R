data <- without_notes(
  sgdlm_data(cbind(a = c(1, 2, 4, 8), b = c(NA, 5, 4, 7)), paste0("2020Q", 1:4), transform = "diff")
)

test_that("print() gives the outline", {
  expect_identical(utils::capture.output(print(data)), c(
    "<sgdlm_data> 2 series, 4 times", "Series:    a, b",
    "Times:     2020Q1 to 2020Q4, frequency 4", "Transform: diff", "Missing:   1 value"
  ))
  expect_output(print(data_at_times(trading_days())), "trading days")
})

test_that("tables are on the model's scale, with the user's times", {
  expect_identical(as.data.frame(data), data.frame(
    time = rep(data$time, 2), series = rep(c("a", "b"), each = 4),
    value = c(NA, 1, 2, 4, NA, NA, -1, 3)
  ))
  expect_identical(as.matrix(data)["2020Q3", ], c(a = 2, b = -1))
  expect_equal(summary(data), data.frame(
    series = c("a", "b"), first = c("2020Q2", "2020Q3"), last = "2020Q4", observed = 3:2,
    missing = 0:1, mean = c(7 / 3, 1), sd = sqrt(c(7 / 3, 8)), min = c(1, -1), max = c(4, 3)
  ))
})
