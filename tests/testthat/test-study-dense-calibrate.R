test_that("each part's variances are those of its covariance matrix", {
  steps <- 1:7
  covariances <- list(diag(7), outer(steps, steps, pmin), matrix(1, 7, 7), outer(steps, steps))
  expect_equal(unname(part_variances(steps, FALSE)), sapply(covariances, diag))
  expect_equal(c(part_variances(7, TRUE)), sapply(covariances, mean))
})

test_that("calibration corrects a model that has the size and the kind of its errors wrong", {
  set.seed(1)
  # The model expects small white noise. The errors are random walks.
  sizes <- matrix(c(1, 0.01, 0.01, 0.001, 1, 1), 200, 6, byrow = TRUE)
  walks <- function(count) 3 * autoregression(12, count, 1)
  multipliers <- calibrate_sources(trial_evidence(walks(200), sizes, rep(1, 200)))
  half_widths <- function(mean) {
    shape <- part_variances(1:12, mean)[, error_sources$part]
    qt(0.95, calibration_rules$df) * sqrt(c(shape %*% (sizes[1, ] * multipliers)))
  }
  fresh <- walks(4000)
  expect_lt(max(abs(rowMeans(abs(fresh) < half_widths(FALSE)) - 0.9)), 0.05)
  expect_lt(abs(mean(abs(colMeans(fresh)) < half_widths(TRUE)[12]) - 0.9), 0.03)
})

test_that("with no trials the model's own sizes stand", {
  none <- trial_evidence(matrix(NA_real_, 3, 1), matrix(1, 1, 6), 1)
  expect_identical(calibrate_sources(none), error_sources$multiplier)
})
