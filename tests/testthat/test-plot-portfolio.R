test_that("portfolios are drawn as bars at one time and as lines at several", {
  set.seed(1)
  fit <- sgdlm(noise_panel(30, 3), list(s01 = "s02"))
  weights <- portfolio(fit)
  bars <- ggplot2::layer_data(autoplot(weights), 1)
  expect_equal(sort(bars$x), sort(100 * weights$weight))
  expect_equal(nrow(autoplot(portfolio(fit, time = 28:30))$data), 9)
})
