test_that("sgdlm() names a trend, season or split that its model ignores, and no other", {
  withr::local_options(sgdlm.advice = TRUE)
  expect_warning(sgdlm(log(AirPassengers)), "trend.*season", class = "sgdlm_warning_ignored")
  deaths <- cbind(mdeaths, fdeaths)
  expect_warning(sgdlm(deaths, list(fdeaths = "mdeaths")), "season in \"mdeaths\". Set")
  expect_no_warning(sgdlm(log(AirPassengers), spec = sgdlm_spec(trend = TRUE, season = TRUE)))
  set.seed(1)
  expect_no_warning(sgdlm(ts(matrix(rnorm(3000), 30), frequency = 12)))
  prices <- EuStockMarkets[1:200, ]
  expect_no_warning(sgdlm(sgdlm_data(prices, transform = "log_diff")))
  prices[120:200, "SMI"] <- prices[120:200, "SMI"] / 2
  returns <- sgdlm_data(prices, transform = "log_diff")
  expect_warning(sgdlm(returns), "share split.*\"SMI\" at 120")
  expect_no_warning(sgdlm(returns, spec = sgdlm_spec(tails = 5)))
})
