stock_fit <- function(days = 400, ...) {
  returns <- sgdlm_data(EuStockMarkets[seq_len(days), ], transform = "log_diff")
  sgdlm(returns, list(DAX = c("CAC", "SMI"), SMI = "CAC", CAC = "FTSE", FTSE = "DAX"), ...,
    seed = 1
  )
}

# The least variance under the linear constraints, over every subset of series if long only.
brute_weights <- function(covariance, constraints, values, long_only) {
  q <- nrow(covariance)
  subsets <- if (long_only) asplit(as.matrix(expand.grid(rep(list(c(TRUE, FALSE)), q))), 1)
  tried <- lapply(subsets %||% list(rep(TRUE, q)), function(held) {
    if (sum(held) < length(values)) return(rep(-1, q))
    basis <- solve(covariance[held, held], constraints[held, , drop = FALSE])
    replace(numeric(q), held, basis %*% solve(crossprod(constraints[held, ], basis), values))
  })
  tried <- Filter(function(w) !long_only || all(w >= 0), tried)
  tried[[which.min(vapply(tried, function(w) sum(w * covariance %*% w), 0))]]
}

test_that("weights are those of the textbook, with a target and without short sales", {
  forecast <- predict(stock_fit(), draws = 2000, seed = 1)
  moments <- forecast_moments(forecast)
  target <- sum(range(moments$mean) * c(0.05, 0.95))
  for (long_only in c(FALSE, TRUE)) {
    for (goal in list(NULL, target)) {
      constraints <- cbind(rep(1, 4), if (!is.null(goal)) moments$mean)
      truth <- brute_weights(moments$covariance, constraints, c(1, goal), long_only)
      found <- portfolio(forecast, goal, long_only)
      expect_equal(found$weight, truth, tolerance = 1e-7)
      expect_equal(found$risk[1], sqrt(sum(truth * moments$covariance %*% truth)))
    }
  }
  expect_true(any(found$weight == 0))
  expect_equal(found$return[1], target)
  best <- portfolio(forecast, max(moments$mean), TRUE)
  expect_equal(best$weight, as.numeric(moments$mean == max(moments$mean)))
})

test_that("a fit's portfolio agrees with that from many forecast draws", {
  prices <- sgdlm_data(EuStockMarkets[1:400, ], transform = "log")
  levels <- sgdlm(prices, list(DAX = "CAC", SMI = "DAX"), sgdlm_spec(
    persistence = 1, discount = sgdlm_discount(form = "scaled")
  ))
  for (fit in list(stock_fit(spec = sgdlm_spec(lags = 1)), levels)) {
    found <- portfolio(fit)
    drawn <- portfolio(predict(fit, draws = 1e5, seed = 1))
    last <- if (fit$data$transform == "log") log(EuStockMarkets[400, ]) else 0
    expect_lt(max(abs(found$weight - drawn$weight)), 0.02)
    expect_equal(found$risk, drawn$risk, tolerance = 0.02)
    expect_lt(max(abs(found$expected + last - drawn$expected)), 0.03 * found$risk[1])
  }
})

test_that("a past portfolio is the one that was chosen then", {
  past <- portfolio(stock_fit(), long_only = TRUE, time = c(301, 400))
  then <- portfolio(stock_fit(300, history = 1), long_only = TRUE)
  expect_equal(past[1:4, ], then, ignore_attr = "index")
})

test_that("goals that cannot be met are refused", {
  fit <- stock_fit(60)
  expect_refusal(portfolio(fit, target = 1, long_only = TRUE), "No long-only portfolio")
  expect_refusal(portfolio(stock_fit(60, spec = sgdlm_spec(intercept = FALSE)), 0.01), "from 0 to")
  expect_refusal(portfolio(fit, target = "high"), "`target`")
  expect_refusal(portfolio(predict(fit, draws = 100), time = 5), "takes no `time`")
  expect_equal(portfolio(sgdlm(diff(Nile)))$weight, 1)
})

test_that("an automatic model's portfolio is on the scale given, and prices get a warning", {
  fit <- auto_sgdlm(cbind(mdeaths, fdeaths), h = 1, seed = 1)
  expect_gt(length(fit$fits[[1]]$data$log_floor), 0)
  drawn <- portfolio(predict(fit, seed = 1))
  expect_equal(portfolio(fit)$expected, drawn$expected, tolerance = 0.02)
  expect_equal(portfolio(fit)$risk, drawn$risk, tolerance = 0.2)
  expect_equal(impulse_response(fit, 0, "fdeaths", "fdeaths", "unit", draws = 100)$estimate, 1)
  expect_warning(portfolio(sgdlm(EuStockMarkets[1:300, ])), class = "sgdlm_warning_prices")
})
