test_that("weights are the normalised joint likelihoods, and the GDP study's densest prior wins", {
  average <- sgdlm_bma(gdp_data(), lapply(1:8, gdp_graph), gdp_spec(), method = "analytic")
  probs <- model_probs(average)
  expect_named(probs, c("time", "model", "probability"))
  odds <- probs$probability[probs$model == "graph 7"] / probs$probability[probs$model == "graph 1"]
  expect_equal(log(odds), cumsum(gdp_log_pred[["7"]] - gdp_log_pred[["1"]]), tolerance = 1e-7)
  expect_equal(round(probs$probability[probs$time == 1989][7], 2), 0.91)
  expect_equal(c(tapply(probs$probability, probs$time, sum)), rep(1, 42), ignore_attr = TRUE)
})
