# 100 stocks over their last 500 days, against moving covariances. Everything is chosen before then.
#
# The prices are not adjusted for splits. Returns beyond 30% either way are set to zero, for every
# method. Portfolios of least variance are held for 5 days; risk is their yearly standard deviation.
source("bench/auto-setup.R")
returns <- 100 * diff(log(package_data("stockdata", "huge")$data))
returns[abs(returns) > 30] <- 0
days <- nrow(returns) - 499:0
rebalanced <- days[seq(1, 500, by = 5)]

risk <- function(weights, y) {
  sqrt(252) * sd(rowSums(weights[findInterval(days, rebalanced), ] * y[days, ]))
}

least_variance <- function(covariance) {
  prop.table(solve(covariance, rep(1, ncol(covariance))))
}

# An exponentially weighted covariance with its correlations shrunk, and Student t errors.
moving <- function(y, decay, shrink, df = 8) {
  q <- ncol(y)
  covariance <- cov(y[1:250, ])
  scores <- covered <- weights <- NULL
  for (day in seq_len(nrow(y))) {
    if (day %in% days) {
      used <- (1 - shrink) * covariance + shrink * diag(diag(covariance))
      root <- chol(used * (df - 2) / df)
      distance <- sum(backsolve(root, y[day, ], transpose = TRUE)^2)
      scores <- c(scores, lgamma((df + q) / 2) - lgamma(df / 2) - q / 2 * log(df * pi) -
        sum(log(diag(root))) - (df + q) / 2 * log1p(distance / df))
      covered <- c(covered, y[day, ]^2 < qt(0.95, df)^2 * colSums(root^2))
      if (day %in% rebalanced) weights <- rbind(weights, least_variance(used))
    }
    covariance <- decay * covariance + (1 - decay) * tcrossprod(y[day, ])
  }
  c(mean(scores), risk(weights, y), mean(covered))
}

# Ledoit and Wolf's (2004) shrinkage towards a multiple of the identity, on the last 250 days.
ledoit_wolf <- function(y) {
  weights <- vapply(rebalanced, function(day) {
    x <- scale(y[day - 250:1, ], scale = FALSE)
    sample <- crossprod(x) / 250
    target <- mean(diag(sample)) * diag(ncol(x))
    noise <- (mean(rowSums(x^2)^2) - sum(sample^2)) / 250
    share <- min(noise / sum((sample - target)^2), 1)
    least_variance(share * target + (1 - share) * sample)
  }, numeric(ncol(y)))
  c(NA, risk(t(weights), y), NA)
}

automatic <- function(y) {
  fit <- auto_sgdlm(y[seq_len(days[1] - 1), ], seed = 1)
  weights <- covered <- NULL
  for (day in rebalanced) {
    weights <- rbind(weights, portfolio(fit)$weight)
    bands <- predict(fit, h = 5, draws = 400, seed = day)
    actual <- y[day + 0:4, ]
    covered <- rbind(covered, rowMeans(bands$conf.low <= actual & actual <= bands$conf.high))
    fit <- update(fit, actual)
  }
  cat("Coverage 1 to 5 days ahead:", round(colMeans(covered), 3), "\n")
  c(mean(tail(diagnostics(fit)$log_pred, 500)), risk(weights, y), mean(covered[, 1]))
}

for (first in if (design) c(101, 201) else c(1, 301)) {
  y <- unname(returns[, first + 0:99])
  cat("Stocks", first, "to", first + 99, "\n")
  results <- rbind(
    "moving, 0.99, shrunk by 0.3" = moving(y, 0.99, 0.3),
    "moving, 0.995, shrunk by 0.4" = moving(y, 0.995, 0.4),
    "Ledoit-Wolf" = ledoit_wolf(y), auto_sgdlm = automatic(y)
  )
  colnames(results) <- c("log score", "portfolio risk", "90% coverage")
  print(round(results, 3))
}
