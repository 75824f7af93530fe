test_that("a backtest is drawn by horizon, by model and over time", {
  test <- backtest(sgdlm(switching_panel(30)), 2, 3, draws = 100, seed = 1)
  expect_equal(autoplot(test, measure = "rmse")$data$value, accuracy(test, "horizon")$rmse)
  expect_equal(nrow(ggplot2::layer_data(autoplot(test[test$horizon == 1, ]), 2)), 12)
  expect_equal(autoplot(test, "forecasts", series = "s02")$data$time, 28:30)
})
