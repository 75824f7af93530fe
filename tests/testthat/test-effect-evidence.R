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
