test_that("moments include parameter uncertainty, and resist a wild draw", {
  fit <- sgdlm(small_panel()[, 1:2], list(s01 = "s02"), model_spec())
  forecast <- predict(fit, draws = 2e5, seed = 1)
  child <- bare_states(fit)[[1]]
  root <- bare_states(fit)[[2]]
  inflation <- root$n / (root$n - 2)
  variance <- (root$s + c(root$M)) * inflation
  square <- matrix(c(1, root$m, root$m, root$m^2 + variance), 2)
  own <- (child$s + sum(child$M * square)) * inflation + child$m[2]^2 * variance
  moments <- forecast_moments(forecast)
  expect_equal(
    unname(moments$covariance), matrix(c(own, rep(child$m[2] * variance, 2), variance), 2),
    tolerance = 0.015
  )
  expect_lt(max(abs(moments$mean - c(sum(child$m * c(1, root$m)), root$m))), 0.02)
  attr(forecast, "draws")[1] <- 1e6
  expect_equal(forecast_moments(forecast), moments, tolerance = 1e-3)
  expect_gt(forecast_moments(forecast, trim = 0)$covariance[1], 1e6)
})

test_that("parts and sums of the moments agree with the whole", {
  forecast <- predict(sgdlm(switching_panel(30), list(s01 = "s02")), draws = 200, seed = 1)
  whole <- forecast_moments(forecast)
  expect_equal(forecast_moments(forecast, covariance = FALSE)$variance, diag(whole$covariance))
  part <- forecast_moments(forecast, series = c("s03", "s01"))
  expect_equal(part$covariance, whole$covariance[c(3, 1), c(3, 1)])
  gap <- forecast_moments(forecast, weights = c(s02 = -1, s01 = 2))
  weights <- c(2, -1, 0, 0)
  expect_equal(c(gap$covariance), sum(weights * whole$covariance %*% weights))
  expect_equal(gap, forecast_moments(forecast, weights = weights))
  expect_refusal(forecast_moments(forecast, weights = 1:2), "each of the 4 series")
  withr::local_options(sgdlm.max_bytes = 100)
  expect_refusal(forecast_moments(forecast), "covariance = FALSE", "sgdlm_error_limit")
})
