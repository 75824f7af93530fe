test_that("both comparisons are the Bayes factors that they describe", {
  y <- small_panel()
  graph <- list(s01 = "s02")
  study <- counterfactual(y, 21, "s01", graph = graph, spec = model_spec(), draws = 1e5, seed = 1)
  adaptive <- diagnostics(study, "oam")$log_pred[21:26]
  plain <- sgdlm(y, graph, model_spec())
  found <- monitor(study)
  expect_equal(found$log_bayes_factor, cumsum(adaptive - diagnostics(plain)$log_pred[21:26]))
  expect_equal(found$probability, plogis(found$log_bayes_factor))

  # With constant parameters the CFM's prior stays the posterior of time 20.
  log_t <- function(state, t) reference_log_t(state, c(1, y[[t, 2]]), y[[t, 1]])
  gain <- vapply(22:26, function(t) {
    log_t(states(study$oam, t - 1)$s01, t) - log_t(states(plain, 20)$s01, t)
  }, 0)
  expect_message(found <- monitor(study, "counterfactual"), "just for having more data")
  expect_lt(max(abs(found$increment[-1] - gain)), 0.05)

  each <- monitor(study, by_series = TRUE)
  expect_equal(each$increment[each$series == "s01"], monitor(study)$increment)
  expect_true(all(each$log_bayes_factor[each$series != "s01"] == 0))
})

test_that("the GDP monitor has the paper's shape with Germany on Belgium and the USA", {
  graph <- replace(gdp_graph(1), "DEU", list(c("BEL", "USA")))
  study <- counterfactual(
    gdp_data(), 1990, controls = c("AUS", "NZL"), graph = graph, spec = gdp_spec(), draws = 2000,
    seed = 1
  )
  probability <- quietly(monitor(study, "counterfactual"))$probability
  expect_lt(probability[1], 0.2)
  expect_gt(min(probability[-(1:4)]), 0.99)
})

test_that("interference shows in the control that moved", {
  y <- small_panel()
  y[21:26, 4] <- y[21:26, 4] + 8
  last <- subset(interference(small_study(y)), time == 26)
  expect_identical(last$series[last$probability > 0.9], "s04")
  # Only the treated series' child has a mean that the OAM moves.
  means <- interference(small_study(draws = 10000))
  expect_gt(max(abs(means$estimate[means$series == "s03"])), 0.5)
  expect_lt(max(abs(means$estimate[means$series != "s03"])), 0.03)
  expect_refusal(interference(counterfactual(y, 21, colnames(y), draws = 100)), "no controls")
})
