test_that("a fit's bands are those of its tables", {
  expect_bands(
    autoplot(plot_fit, "coefficients", series = "BEL", terms = "NLD"),
    trajectories(plot_fit, "BEL", "NLD")
  )
  expect_bands(autoplot(plot_fit, "volatility", seed = 1, draws = 200), trajectories(
    plot_fit,
    terms = "volatility", seed = 1, draws = 200
  ))
  table <- one_step(plot_fit, draws = 200, seed = 1)
  figure <- autoplot(plot_fit, draws = 200, seed = 1)
  expect_bands(figure, table)
  expect_equal(drawn(figure, "GeomPoint")$y, table$observed)
  bars <- drawn(autoplot(plot_fit, "pit", draws = 200, seed = 1), "GeomCol")
  expect_equal(bars$y, as.vector(table(cut(table$pit, 0:10 / 10))) / nrow(table))
})

test_that("sample sizes and model probabilities are drawn, the leaders in colour", {
  steps <- diagnostics(plot_fit)
  expect_equal(drawn(autoplot(plot_fit, "ess"), "GeomLine")$y, c(steps$ess, steps$ess_joint))
  exact <- autoplot(sgdlm(plot_gdp), "ess")
  expect_null(drawn(exact, "GeomLine"))
  expect_match(caption(exact), "Nothing was drawn")
  specs <- lapply(40:49 / 50, function(state) sgdlm_spec(discount = sgdlm_discount(state)))
  average <- sgdlm_bma(plot_gdp, spec = specs)
  lines <- drawn(autoplot(average), "GeomLine")
  expect_equal(sort(lines$y), sort(model_probs(average)$probability))
  expect_length(unique(lines$colour), 9)
  expect_match(caption(autoplot(average)), "2 more models")
  expect_match(caption(autoplot(average, "graph", model = 3)), "spec 3")
})
