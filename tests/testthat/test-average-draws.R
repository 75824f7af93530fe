test_that("an average forecasts the mixture of its models", {
  y <- small_panel()[, 1, drop = FALSE]
  average <- sgdlm_bma(y, spec = list(model_spec(0.8), model_spec(0.85, trend = TRUE)))
  weights <- utils::tail(model_probs(average)$probability, 2)
  expect_gt(min(weights), 0.1)
  paths <- c(forecast_draws(predict(average, draws = 20000, seed = 1)))
  each <- vapply(average$fits, function(fit) {
    ecdf(forecast_draws(predict(fit, draws = 4e5, seed = 2)))(paths)
  }, paths)
  expect_lt(uniform_distance(each %*% weights), 1.95)
})
