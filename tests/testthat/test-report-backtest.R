test_that("accuracy pools the single forecasts", {
  fit <- sgdlm(switching_panel(40), list(s01 = "s02"))
  test <- backtest(fit, 3, 36:39, "naive", draws = 100, seed = 1)
  own <- subset(augment(test), model == "sgdlm")
  pooled <- accuracy(test, "series")
  expect_equal(pooled$rmse[1:4], c(sqrt(tapply((own$observed - own$estimate)^2, own$series, mean))),
    ignore_attr = TRUE
  )
  expect_equal(accuracy(test)$crps[1], mean(own$crps))
  expect_equal(
    accuracy(fit, h = 3, origins = 36:39, baseline = "naive", draws = 100, seed = 1), accuracy(test)
  )
  expect_output(print(test), "4 origins \\(36 to 39\\).*scaled error")
  expect_output(print(test[1:2, ]), "horizon")
  expect_refusal(accuracy(test, "origin"), "`by` must be one of")
})

test_that("a forecast is scored as its backtest is", {
  deaths <- sgdlm_data(cbind(mdeaths, fdeaths), transform = "log_diff")
  test <- backtest(sgdlm(deaths), 3, list(c(1978, 12)), NULL, draws = 200, seed = 1)
  forecast <- predict(sgdlm(head_data(deaths, 60)), 3, draws = 200, seed = 1)
  outcomes <- window(cbind(mdeaths, fdeaths), 1979)
  expect_equal(accuracy(forecast, outcomes, "series"), accuracy(test, "series")[-1])
  expect_equal(accuracy(forecast, outcomes[1:2, ])$n, 4)
})
