test_that("an average at an origin forecasts as one fitted up to it does", {
  set.seed(1)
  y <- noise_panel(30, 2)
  x <- rnorm(30)
  fit_to <- function(rows) {
    specs <- list(sgdlm_spec(xreg = x[rows]), sgdlm_spec(lags = 1, xreg = x[rows]))
    sgdlm_bma(y[rows, ], list(s01 = "s02"), specs, seed = 1)
  }
  before <- at_origin(fit_to(1:30), 20L, 2L)
  paths <- forecast_paths(before, final_weights(before), new_sampling(200, 1, 1))
  forecast <- predict(fit_to(1:20), 2, xreg = x[21:22], draws = 200, seed = 1)
  expect_equal(c(paths), c(forecast_draws(forecast)))
})
