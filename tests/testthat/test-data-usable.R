test_that("each series is hidden after its own last row", {
  hidden <- hide_after(matrix(1:6 + 0, 3), c(1, Inf))
  expect_equal(c(hidden), c(1, NA, NA, 4, 5, 6))
})

test_that("a series varies only if two observed values differ", {
  values <- cbind(c(1, NA, 1), c(NA, 2, 3), NA)
  expect_identical(unname(varying_columns(values)), c(FALSE, TRUE, FALSE))
})

test_that("differencing and lags each use up rows", {
  y <- cbind(a = c(4, 5, 3, 8, 9))
  expect_equal(first_modelled(sgdlm_data(y), 2L), 3)
  expect_equal(first_modelled(sgdlm_data(y, transform = "diff"), 2L), 4)
})
