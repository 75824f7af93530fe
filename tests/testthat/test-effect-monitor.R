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
