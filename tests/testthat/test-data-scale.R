test_that("the inner scale is a logarithm above its floor, and can be undone below it", {
  given <- suppressMessages(sgdlm_data(cbind(a = c(-3, 2, 5, 1, 4), b = c(20, 2, 0, NA, -1))))
  data <- inner_data(given, list(log_floor = c(b = 2)))
  expect_equal(data$values[, "b"], c(log(20), log(2), log(2) - 1, NA, log(2) - 1.5))
  expect_equal(given_values(data$values, data), given$values)
  expect_equal(given_data(data), given)
  slope <- (inner_values(given$values + 1e-6, data) - data$values)[, "b"] / 1e-6
  expect_equal(c(log_jacobian(data, 1:5)), replace(log(slope), 4, 0), tolerance = 1e-5)
  data$never_negative <- "a"
  expect_equal(given_values(cbind(-1, 2, 1, 2), data), cbind(0, 2, exp(1), exp(2)))
})
