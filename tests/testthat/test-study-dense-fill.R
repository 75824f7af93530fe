test_that("a gap is filled from controls that move alike, even at the end and in another unit", {
  set.seed(1)
  truth <- outer(cumsum(rnorm(60, sd = 5)), c(1, -1000, 2, 1)) + noise_panel(60, 4)
  values <- truth
  values[c(10:15, 51:60), 2] <- NA
  filled <- fill_controls(values)
  gaps <- is.na(values)
  expect_identical(filled$values[!gaps], truth[!gaps])
  unguided <- mean(abs(bridge(values[, 2]) - truth[, 2])[gaps[, 2]])
  expect_lt(mean(abs(filled$values - truth)[gaps]), 0.25 * unguided)
  expect_true(all(filled$error[!gaps] == 0))
})

test_that("where all controls stop, the error of their guesses grows with time", {
  set.seed(2)
  values <- walk_panel(4, 60)
  values[46:60, ] <- NA
  error <- fill_controls(values)$error[46:60, 1]
  expect_true(all(diff(error) > 0))
  expect_gt(error[15], 0.5 * sqrt(15))
})

test_that("a bridge joins values by lines, and carries on a clear drift only", {
  expect_equal(bridge(c(NA, 2, NA, 4, 5, NA)), 1:6)
  expect_equal(bridge(c(1, 3, 1, NA)), c(1, 3, 1, 1))
})
