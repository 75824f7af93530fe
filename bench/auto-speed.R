# How long auto_sgdlm() takes to choose and fit 400 stocks over 1,000 days, from their prices.
source("bench/setup.R")
returns <- sgdlm_data(stock_returns()$original[1:1001, ], transform = "log_diff")
taken <- system.time(fit <- auto_sgdlm(returns, seed = 1))
report("400 stocks, 1,000 days: seconds", taken[["elapsed"]], "120 or less")
report("the same: CPU seconds", taken[["user.self"]])
report("the fit: MB", c(object.size(fit)) / 2^20)
