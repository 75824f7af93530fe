test_that("every part can differ by series, a user's own G too", {
  set.seed(2)
  y <- noise_panel(15, 3)
  z <- rnorm(15)
  damped <- matrix(c(1, 0, 1, 0.8), 2)
  spec <- sgdlm_spec(
    lags = by_series(s01 = 1), xreg = list(s02 = z), trend = c(s03 = TRUE),
    evolution = list(s03 = damped), intercept = by_series(s02 = FALSE),
    prior = list(
      s02 = sgdlm_prior(coef_var = 1, df = 10, variance = 1),
      .default = do.call(sgdlm_prior, model_prior)
    ),
    discount = sgdlm_discount(c(s01 = 0.9, .default = 1), 0.97, 1)
  )
  x <- list(cbind(1, y[-15, 1]), cbind(z[-1]), cbind(rep(1, 14), 0))
  rates <- list(state = c(0.9, 1, 1), parents = 0.97, volatility = 1, form = "block")
  plain <- reference_filter(
    y[-1, ], x, list(3L, integer(), 2L), prior_state, rates, "naive",
    evolution = list(NULL, NULL, damped)
  )
  fit <- sgdlm(y, list(s01 = "s03", s03 = "s02"), spec)
  expect_equal(bare_states(fit), plain$states[[14]])
  expect_named(states(fit)$s01$m, c("intercept", "lag1(s01)", "s03"))
  expect_output(print(spec), "Set apart for: s01, s02, s03")
})
