# 400 stocks out of sample, after a graph screened on the first 250 returns.
#
# The prices are not adjusted for splits, each of which looks like a crash and would swamp any
# comparison. Returns beyond 30% either way are set to zero, for every method.
source("bench/setup.R")
y <- stock_returns()$values
splits <- which(abs(y) > 0.3)
y[splits] <- 0
returns <- sgdlm_data(exp(apply(rbind(0, y[-1, ]), 2, cumsum)), transform = "log_diff")
report("returns set to zero", length(splits))
days <- 252:1258
rebalanced <- seq(252, 1258, by = 20)

# The yearly standard deviation, in %, of least-variance portfolios, each held until the next.
portfolio_risk <- function(covariances) {
  weights <- vapply(covariances, function(covariance) {
    prop.table(rowSums(solve(covariance)))
  }, numeric(400))
  100 * sqrt(252) * sd(rowSums(expm1(y[days, ]) * t(weights[, findInterval(days, rebalanced)])))
}

evaluate <- function(graph) {
  fit <- sgdlm(returns, graph, seed = 1)
  scores <- forecast_scores(fit, days, draws = 1000, seed = 1)
  stream <- sgdlm(
    sgdlm_data(returns$original[1:251, ], transform = "log_diff"), graph, seed = 1, history = 1
  )
  covariances <- lapply(rebalanced, function(day) {
    if (day > 252) stream <<- update(stream, returns$original[day - 20:1, ])
    forecast_moments(predict(stream, seed = day))$covariance
  })
  c(scores$log_score / 400, 100 * scores$coverage, portfolio_risk(covariances))
}

# A normal forecast with mean zero. With 400 series the weighted covariance is nearly singular, so
# it is also tried with its correlations shrunk.
weighted <- function(decay, shrink) {
  covariance <- cov(y[2:251, ])
  covariances <- list()
  scores <- matrix(0, length(days), 2)
  for (day in 2:1258) {
    used <- (1 - shrink) * covariance + shrink * diag(diag(covariance))
    if (day %in% rebalanced) covariances <- c(covariances, list(used))
    if (day %in% days) {
      root <- chol(used)
      z <- backsolve(root, y[day, ], transpose = TRUE)
      scores[day - 251, ] <- c(
        mean(dnorm(z, log = TRUE) - log(diag(root))),
        100 * mean(y[day, ]^2 < qnorm(0.95)^2 * diag(used))
      )
    }
    covariance <- decay * covariance + (1 - decay) * tcrossprod(y[day, ])
  }
  c(colMeans(scores), portfolio_risk(covariances))
}

results <- rbind(
  "10 parents" = evaluate(stock_graph(returns)), "no edges" = evaluate(NULL),
  "weighted, 0.99" = weighted(0.99, 1e-3), "weighted, 0.99, shrunk by 0.3" = weighted(0.99, 0.3)
)
colnames(results) <- c("log score a stock", "90% coverage", "portfolio risk")
print(round(results, 3))
