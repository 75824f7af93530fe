test_that("a parent's probability is that of the models that have it", {
  graphs <- list(list(DEU = c("AUT", "USA")), list(DEU = "AUT"))
  study <- counterfactual(
    plot_gdp, 1990, "DEU",
    graph = graphs, spec = sgdlm_spec(), draws = 100, seed = 1
  )
  found <- summary(study)
  expect_identical(found$parents$parent, c("AUT", "USA"))
  expect_equal(found$parents$probability, c(1, found$models$probability[found$models$edges == 2]))
  expect_equal(found$specs$probability, 1)
})
