# Each kind of figure, as drawn. Studies name their graph and seed, so no default can move them.
# After a deliberate change, look at the differences with testthat::snapshot_review().

drawn_with <- "3.4.1"

expect_figures <- function(...) {
  figures <- rlang::enquos(...)
  # Announced first, so that a skip does not count the files as unused.
  for (name in names(figures)) testthat::announce_snapshot_file(name = paste0(name, ".svg"))
  testthat::skip_on_cran()
  testthat::skip_if_not_installed("vdiffr")
  testthat::skip_if(
    utils::packageVersion("ggplot2") != drawn_with, paste("the files are from ggplot2", drawn_with)
  )
  for (name in names(figures)) vdiffr::expect_doppelganger(name, rlang::eval_tidy(figures[[name]]))
}

test_that("a study's figures look as they did", {
  expect_figures(
    overview = autoplot(plot_study, window = c(1992, 1999)),
    nowcast = autoplot(plot_study, "nowcast"),
    effects = autoplot(plot_staggered, "effects", effect = "cumulative"),
    monitor = autoplot(plot_study, "monitor", comparison = comparisons),
    placebo = autoplot(placebo(plot_study, "space", series = "NLD", draws = 100)),
    events = autoplot(event_study(plot_study)),
    weights = autoplot(weights(plot_study))
  )
})

test_that("a fit's figures look as they did", {
  fit <- sgdlm(plot_gdp, list(DEU = c("AUT", "USA"), BEL = "NLD"), sgdlm_spec())
  expect_figures(
    data = autoplot(plot_gdp, series = "DEU"),
    graph = autoplot(parental_graph(plot_graph)),
    gamma = autoplot(fit, "gamma"),
    coefficients = autoplot(fit, "coefficients", series = "BEL"),
    forecast = autoplot(predict(fit, h = 3, draws = 200, seed = 1), series = "DEU"),
    factors = autoplot(factors(fit, draws = 100, seed = 1), "shares"),
    impulse = autoplot(impulse_response(fit, 2, draws = 100, seed = 1), "AUT", "DEU"),
    portfolio = autoplot(portfolio(fit)),
    backtest = autoplot(backtest(fit, 2, origins = 3, draws = 100, seed = 1), measure = "mase")
  )
})
