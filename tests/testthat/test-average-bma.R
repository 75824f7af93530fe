test_that("weights are the normalised joint likelihoods, and the GDP study's densest prior wins", {
  average <- sgdlm_bma(gdp_data(), lapply(1:8, gdp_graph), gdp_spec(), method = "analytic")
  probs <- model_probs(average)
  expect_named(probs, c("time", "model", "probability"))
  odds <- probs$probability[probs$model == "graph 7"] / probs$probability[probs$model == "graph 1"]
  expect_equal(log(odds), cumsum(gdp_log_pred[["7"]] - gdp_log_pred[["1"]]), tolerance = 1e-7)
  expect_equal(round(probs$probability[probs$time == 1989][7], 2), 0.91)
  expect_equal(c(tapply(probs$probability, probs$time, sum)), rep(1, 42), ignore_attr = TRUE)
})

test_that("graphs and specifications are crossed, weighted and scored on the same times", {
  y <- small_panel()
  graphs <- list(none = list(), one = list(s01 = "s02"))
  specs <- list(plain = model_spec(), lagged = model_spec(lags = 2))
  average <- sgdlm_bma(y, graphs, specs, weights = 1:4)
  expect_named(average$fits, c("none; plain", "one; plain", "none; lagged", "one; lagged"))
  alone <- c(
    lapply(graphs, sgdlm, data = y[-(1:2), ], spec = specs$plain),
    lapply(graphs, sgdlm, data = y, spec = specs$lagged)
  )
  evidence <- unname(exp(vapply(alone, logLik, 0)) * (1:4) / 10)
  expect_equal(c(logLik(average)), log(sum(evidence)))
  expect_identical(nobs(average), 24L)
  weights <- prop.table(evidence)
  slope <- subset(coef(average), series == "s01" & term == "s02")
  expect_equal(slope$inclusion, sum(weights[c(2, 4)]))
  expect_equal(
    slope$estimate,
    sum(weights[c(2, 4)] * vapply(alone[c(2, 4)], function(fit) states(fit)$s01$m[["s02"]], 0))
  )
  expect_equal(states(average, model = "none; lagged"), states(alone[[3]]))
  expect_equal(states(average), states(alone[[which.max(weights)]]))
  expect_identical(nrow(diagnostics(average)), 96L)
  expect_refusal(sgdlm_bma(y, graphs, weights = 1), "1 value for 2 models")
  expect_refusal(states(average, model = "one"), "unknown model")
})

test_that("select_discount() ranks by the marginal likelihood of the fits themselves", {
  set.seed(1)
  y <- noise_panel(200, 2) * exp(cumsum(rnorm(200, 0, 0.15)))
  table <- select_discount(
    y, list(s01 = "s02"), state = 1, parents = c(0.9, 1), volatility = c(0.85, 1), until = 150
  )
  expect_equal(unlist(table[1, 1:3]), c(state = 1, parents = 1, volatility = 0.85))
  spec <- sgdlm_spec(discount = do.call(sgdlm_discount, table[4, 1:3]))
  expect_equal(table$log_lik[4], c(logLik(sgdlm(y[1:150, ], list(s01 = "s02"), spec))))
  expect_equal(sum(table$probability), 1)
  expect_refusal(select_discount(y, state = 2), "`state`")
})
