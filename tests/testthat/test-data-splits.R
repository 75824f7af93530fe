test_that("a split is a lasting jump by a round ratio, not a spike or a crash", {
  prices <- EuStockMarkets[1:100, ]
  prices[50:100, 1] <- prices[50:100, 1] / 3
  prices[60, 2] <- prices[60, 2] * 10
  prices[70:100, 3] <- prices[70:100, 3] * 0.58
  expect_equal(find_splits(sgdlm_data(prices)), cbind(50, 1))
  expect_equal(nrow(find_splits(sgdlm_data(diff(prices)))), 0)
})
