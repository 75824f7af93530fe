# 20 FRED-QD series, made stationary by their usual transforms, against BVAR's Minnesota prior.
#
# The origins run from 1999 to 2018. BVAR is fitted at each. auto_sgdlm() chooses at every fourth,
# and is updated in between. Errors are in standard deviations of the data before the first origin.
source("bench/auto-setup.R")
y <- some_series(BVAR::fred_transform(BVAR::fred_qd, type = "fred_qd", na.rm = FALSE)[3:244, ], 20)
origins <- seq(160, 238, by = 3)
y <- scale(y, colMeans(y[1:160, ]), apply(y[1:160, ], 2, sd))
quarters <- function(rows) ts(y[rows, , drop = FALSE], start = 1959.25 + rows[1] / 4, frequency = 4)

# `paths` is draws by horizons by series.
judge <- function(paths, origin, log_score) {
  cells <- lapply(1:4, function(h) {
    actual <- y[origin + h, ]
    bounds <- apply(paths[, h, ], 2, quantile, c(0.05, 0.5, 0.95))
    cbind(
      squared = (actual - bounds[2, ])^2, crps = crps(paths[, h, ], actual),
      covered = bounds[1, ] <= actual & actual <= bounds[3, ]
    )
  })
  list(cells = simplify2array(cells), log_score = log_score)
}

minnesota <- function(origin) {
  set.seed(origin)
  fit <- BVAR::bvar(y[1:origin, ],
    lags = 4, n_draw = 700, n_burn = 200, verbose = FALSE,
    priors = BVAR::bv_priors(hyper = "lambda", mn = BVAR::bv_minnesota(b = 0))
  )
  regressors <- c(1, t(y[origin - 0:3, ]))
  densities <- vapply(seq_len(nrow(fit$beta)), function(k) {
    root <- chol(fit$sigma[k, , ])
    z <- backsolve(root, y[origin + 1, ] - c(regressors %*% fit$beta[k, , ]), transpose = TRUE)
    sum(dnorm(z, log = TRUE) - log(diag(root)))
  }, 0)
  # One path for each posterior draw.
  paths <- vapply(seq_len(nrow(fit$beta)), function(k) {
    root <- chol(fit$sigma[k, , ])
    past <- regressors[-1]
    for (h in 1:4) past <- c(c(1, past[1:80]) %*% fit$beta[k, , ] + rnorm(20) %*% root, past)
    t(matrix(past[1:80], 20)[, 4:1])
  }, matrix(0, 4, 20))
  judge(aperm(paths, c(3, 1, 2)), origin, log_mean_exp(densities))
}

fit <- NULL
automatic <- function(k) {
  origin <- origins[k]
  fit <<- if (k %% 4 == 1) {
    auto_sgdlm(quarters(1:origin), seed = 1)
  } else {
    update(fit, quarters((origins[k - 1] + 1):origin))
  }
  log_score <- tail(diagnostics(update(fit, quarters(origin + 1)))$log_pred, 1)
  judge(forecast_draws(predict(fit, 4, draws = 2000, seed = origin)), origin, log_score)
}

summarise <- function(results) {
  means <- Reduce(`+`, lapply(results, `[[`, "cells")) / length(results)
  c(
    rmse = colMeans(sqrt(means[, "squared", c(1, 4)])), crps = colMeans(means[, "crps", c(1, 4)]),
    log_score = mean(vapply(results, `[[`, 0, "log_score")), cover = colMeans(means[, "covered", ])
  )
}
results <- rbind(
  BVAR = summarise(cached("macro", lapply(origins, minnesota))),
  auto_sgdlm = summarise(lapply(seq_along(origins), automatic))
)
colnames(results)[1:4] <- c("rmse1", "rmse4", "crps1", "crps4")
print(round(results, 3))
