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
