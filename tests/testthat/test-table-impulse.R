test_that("responses are those of a structural VAR worked by hand", {
  # y1 = 0.5 y2 + 0.4 y1[-1] + e1 and y2 = 0.4 y1 + 0.2 y1[-2] + e2, so that det(I - Gamma) = 0.8.
  spec <- sgdlm_spec(lags = by_series(s01 = list(s01 = 1), s02 = list(s01 = 2)), intercept = FALSE)
  set.seed(1)
  model <- sgdlm(noise_panel(20, 2), list(s01 = "s02", s02 = "s01"), spec, "analytic")$model
  asked <- list(h = 2, shock = 1:2, series = 1:2, cumulative = FALSE)
  first <- c(1.25, 0.625, 0.46875, 0.5, 0.25, 0.4375)
  second <- c(0.625, 0.3125, 0.234375, 1.25, 0.125, 0.21875)
  respond <- responder(model, c(3, 0.1), asked)
  expect_equal(respond(c(0.4, 0.5, 0.2, 0.4), c(1, 2)), c(first, 2 * second))
})

test_that("with persistence 1 the responses add up those of the model in changes", {
  y <- apply(switching_panel(60), 2, cumsum)
  graph <- list(s01 = "s02", s03 = "s01")
  levels <- sgdlm(y, graph, model_spec(persistence = 1))
  changes <- sgdlm(sgdlm_data(y, transform = "diff"), graph, model_spec())
  expect_equal(
    impulse_response(levels, 2, draws = 100, seed = 1)$conf.low,
    impulse_response(changes, 2, cumulative = TRUE, draws = 100, seed = 1)$conf.low
  )
})

test_that("intervals are the posterior's, and nothing travels against the arrows", {
  fit <- sgdlm(switching_panel(60), list(s01 = "s02"), sgdlm_spec(lags = 1))
  found <- impulse_response(fit, 0, c("s02", "s01"), c("s01", "s02"), "unit",
    draws = 1e4, seed = 1
  )
  slope <- trajectories(fit, "s01", "s02", 60, 0.9)
  expect_equal(unlist(found[1, 4:6]), unlist(slope[6:8]), tolerance = 0.02)
  expect_identical(found$conf.high[2:4], c(1, 1, 0))
  own <- impulse_response(fit, 1, "s03", "s03", draws = 1000, seed = 1)
  expect_equal(own$estimate[1], sqrt(states(fit)$s03$s), tolerance = 0.03)
  expect_refusal(impulse_response(fit, shock = "s9"), "`shock` names an unknown")
})
