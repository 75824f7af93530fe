test_that("default specifications suit a user's graph with cycles", {
  expect_silent(study <- counterfactual(
    gdp_data(), 1990, controls = c("AUS", "NZL"), graph = gdp_graph(7), draws = 1000, seed = 1
  ))
  expect_lt(glance(study)$sampled, 0.5)
  effects <- causal_effects(study, series = "DEU")
  expect_lt(max(effects$conf.high - effects$conf.low), 0.3)
})

test_that("the defaults cover on trending, growing and seasonal panels, and use the controls", {
  set.seed(3)
  designs <- list(
    function() factor_panel(12, 30), function() diff(factor_panel(12, 31, memory = 1)),
    function() ts(factor_panel(5, 48, season = 8), frequency = 12)
  )
  for (design in designs) {
    found <- rowMeans(replicate(15, {
      y <- design()
      from <- time(y)[nrow(y) - 7]
      effects <- causal_effects(counterfactual(y, from, "s01", draws = 500))
      alone <- causal_effects(counterfactual(y[, 1, drop = FALSE], from, "s01", draws = 500))
      c(
        mean(effects$conf.low < 0 & effects$conf.high > 0), mean(effects$estimate^2),
        mean(alone$estimate^2)
      )
    }))
    expect_gt(found[1], 0.8)
    expect_lt(found[2], 0.7 * found[3])
  }
})
