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
