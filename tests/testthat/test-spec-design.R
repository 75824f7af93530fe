test_that("trend, lags, regressors and seasons make the model that they describe", {
  set.seed(1)
  y <- noise_panel(20, 2)
  price <- rnorm(20)
  spec <- model_spec(0.95, lags = list(s02 = 1:2), xreg = cbind(price), trend = TRUE, season = 4)
  fit <- sgdlm(y, list(s01 = "s02"), spec)
  expect_named(states(fit)$s01$m, c(
    "intercept", "trend", "lag1(s02)", "lag2(s02)", "price", "cos(4)", "sin(4)", "cos(2)", "s02"
  ))
  t <- 3:20
  x <- cbind(1, 0, y[t - 1, 2], y[t - 2, 2], price[t], cospi(t / 2), sinpi(t / 2), cospi(t))
  evolution <- rep(list(replace(diag(8), 9, 1)), 2)
  plain <- reference_filter(
    y[t, ], x, list(2L, integer()), prior_state, uniform_discount(0.95), "naive",
    evolution = evolution
  )
  expect_equal(bare_states(fit), plain$states[[18]])
})

test_that("seasons take a known frequency, and say when there is none", {
  fit <- sgdlm(log(AirPassengers), spec = sgdlm_spec(trend = TRUE, season = TRUE))
  expect_length(states(fit)[[1]]$m, 13)
  expect_gt(logLik(fit), logLik(sgdlm(log(AirPassengers), spec = sgdlm_spec(trend = TRUE))) + 50)
  expect_refusal(
    sgdlm(small_panel(), spec = sgdlm_spec(season = TRUE)), "needs data with a seasonal frequency"
  )
})
