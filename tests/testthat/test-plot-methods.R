test_that("plot() draws the figure and returns it invisibly", {
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  graph <- parental_graph(plot_graph)
  objects <- list(plot_gdp, plot_fit, plot_study, graph, graph_structure(graph))
  for (object in objects) {
    expect_silent(result <- withVisible(plot(object)))
    expect_false(result$visible)
    expect_s3_class(result$value, "ggplot")
  }
})

test_that("unknown types, arguments and names are classed errors", {
  expect_error(autoplot(plot_fit, "nowcast"), "`type`", class = "sgdlm_error")
  for (type in names(fit_figures())) {
    expect_error(autoplot(plot_fit, type, colour = 1), "`colour`", class = "sgdlm_error")
  }
  for (type in c("overview", "nowcast", "effects", "monitor", "interference")) {
    expect_error(autoplot(plot_study, type, colour = 1), "`colour`", class = "sgdlm_error")
  }
  expect_error(autoplot(plot_study, "nowcast", "DEU"), "unnamed", class = "sgdlm_error")
  expect_error(autoplot(plot_fit, "volatility", terms = "USA"), "`terms`", class = "sgdlm_error")
  expect_error(autoplot(plot_gdp, "DUE"), "DEU", class = "sgdlm_error_unknown_name")
  expect_error(autoplot(plot_study, series = "USA"), "not treated", class = "sgdlm_error")
  expect_error(autoplot(sgdlm(plot_gdp), "gamma"), "no parental", class = "sgdlm_error")
})
