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

test_that("names label lagged series beside orders, and equations beside names", {
  terms <- function(lags) {
    subset(coef(sgdlm(small_panel(), spec = sgdlm_spec(lags))), kind == "lag")[c("series", "term")]
  }
  expect_identical(terms(c(s03 = 2))$term, rep("lag2(s03)", 4))
  expect_identical(unlist(terms(c(s03 = "s01"))), c(series = "s03", term = "lag1(s01)"))
  expect_identical(terms(list(s03 = "s01")), terms(c(s03 = "s01")))
})

test_that("persistence is the same model on partly differenced data", {
  y <- small_panel()
  graph <- list(s01 = "s02", s02 = c("s01", "s03"))
  fit <- sgdlm(
    y, graph, sgdlm_spec(persistence = 0.6, prior = do.call(sgdlm_prior, model_prior)), "analytic"
  )
  changes <- sgdlm(
    y[-1, ] - 0.6 * y[-26, ], graph, sgdlm_spec(prior = do.call(sgdlm_prior, model_prior)),
    "analytic"
  )
  expect_equal(states(fit), states(changes))
})

test_that("seasons take a known frequency, and say when there is none", {
  fit <- sgdlm(log(AirPassengers), spec = sgdlm_spec(trend = TRUE, season = TRUE))
  expect_length(states(fit)[[1]]$m, 13)
  expect_gt(logLik(fit), logLik(sgdlm(log(AirPassengers), spec = sgdlm_spec(trend = TRUE))) + 50)
  expect_refusal(
    sgdlm(small_panel(), spec = sgdlm_spec(season = TRUE)), "needs data with a seasonal frequency"
  )
})

test_that("a bad specification names its fault", {
  y <- small_panel()
  expect_refusal(sgdlm_discount(state = 0), "`state` must be above 0 and at most 1, not 0")
  expect_refusal(sgdlm_discount(volatility = c(a = 1.1)), "`volatility` must be above 0")
  expect_refusal(sgdlm_discount(c(0.9, 0.95)), "`state`")
  expect_refusal(sgdlm_discount(form = "blocks"), "`form` must be one of")
  expect_refusal(sgdlm_spec(lags = 0), "`lags` must be a whole number from 1")
  expect_refusal(sgdlm_spec(lags = c("a", "a")), "same lag twice")
  expect_refusal(sgdlm_spec(season = 1), "`season`")
  expect_refusal(sgdlm_spec(persistence = 2), "`persistence`")
  expect_refusal(sgdlm_spec(prior = 1), "`prior` must be an object of class sgdlm_prior")
  expect_refusal(by_series(1), "needs the name of a series")
  refused <- function(pattern, ...) expect_refusal(sgdlm(y, spec = sgdlm_spec(...)), pattern)
  refused("`lags` names an unknown series, \"s1\". Did you mean \"s01\"", lags = "s1")
  refused("`spec` names an unknown series", trend = c(t04 = TRUE))
  refused("`xreg` has 25 rows but needs 26", xreg = 1:25)
  refused("`evolution` is 2 by 2, but each series has 1 own term", evolution = diag(2))
  refused("needs an `intercept`", trend = TRUE, intercept = FALSE)
  refused("above the limit of 128", season = 365, harmonics = 100)
})
