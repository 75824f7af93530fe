# Portfolios and forecast moments of thousands of series: their cost should grow with the edges.
source("bench/setup.R")

# A market with sectors of 50, in which each series has the ten before it as parents.
market_fit <- function(q, times = 100) {
  set.seed(1)
  sectors <- matrix(rnorm(times * q / 50), times)[, rep(seq_len(q / 50), each = 50)]
  y <- outer(rnorm(times), runif(q, 0.5, 1.5)) + 0.5 * sectors + matrix(rnorm(times * q), times)
  colnames(y) <- panel_names(q)
  parents <- lapply(seq_len(q), function(j) utils::tail(seq_len(j - 1), 10))
  sgdlm(y, named_parents(parents), seed = 1, history = 1)
}

costs <- vapply(c("400" = 400, "4,000" = 4000), function(q) {
  fit <- market_fit(q)
  forecast <- predict(fit, draws = 2000, seed = 1)
  least <- portfolio(fit)
  c(
    "least variance" = seconds(portfolio(fit), 1),
    "long only" = seconds(portfolio(fit, long_only = TRUE), 1),
    "long only, with a target" = seconds(portfolio(fit, quantile(least$expected, 0.75), TRUE), 1),
    "variances of 2,000 draws" = seconds(forecast_moments(forecast, covariance = FALSE), 1),
    "risk from the draws, over portfolio()'s" = least$risk[1]^-1 *
      sqrt(c(forecast_moments(forecast, weights = least$weight)$covariance))
  )
}, numeric(5))
print(round(cbind(costs, ratio = costs[, 2] / costs[, 1]), 2))
