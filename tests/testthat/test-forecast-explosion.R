test_that("a forecast that explodes says so, and each remedy stops it", {
  deaths <- log(cbind(mdeaths, fdeaths))
  ahead <- function(volatility, ...) {
    spec <- sgdlm_spec(1:2, season = TRUE, discount = sgdlm_discount(volatility = volatility), ...)
    predict(sgdlm(deaths, spec = spec), h = 12, seed = 1)
  }
  expect_warning(ahead(0.9), "explodes within 12 steps", class = "sgdlm_warning_explosion")
  for (calm in expect_no_warning(list(ahead(0.99), ahead(0.9, tails = 10)))) {
    means <- unname(forecast_moments(calm, 12)$mean)
    expect_equal(means, calm$estimate[c(12, 24)], tolerance = 0.01)
  }
})
