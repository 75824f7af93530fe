still <- sgdlm_discount(1, 1, 1)

test_that("a drifting level is the local level model, in the filter and far ahead", {
  prior <- sgdlm_prior(intercept = 1000, intercept_var = 4e4, df = 1e9, variance = 1e4)
  fit <- sgdlm(Nile, spec = sgdlm_spec(prior = prior, discount = still, drift = sgdlm_drift(0.2)))
  model <- list(T = matrix(1), Z = 1, h = 1e4, V = matrix(2000), a = 1000, P = 0, Pn = matrix(4e4))
  kalman <- stats::KalmanRun(Nile, model, update = TRUE)
  expect_equal(unname(states(fit)[[1]]$m), kalman$states[100], tolerance = 1e-6)
  ahead <- stats::KalmanForecast(20, attr(kalman, "mod"))
  paths <- forecast_draws(predict(fit, 20, draws = 20000, seed = 1))[, , 1]
  expect_equal(unname(apply(paths, 2, var)), ahead$var, tolerance = 0.03)
})

test_that("fixed tails follow their recursion, and hold far ahead", {
  y <- replace(c(lh), 20, 30)
  prior <- sgdlm_prior(intercept = 2, intercept_var = 1, variance = 0.3)
  spec <- sgdlm_spec(prior = prior, discount = sgdlm_discount(1, 1, 0.9), tails = 4)
  fit <- sgdlm(y, spec = spec)
  m <- 2
  v <- 1
  s <- 0.3
  log_pred <- numeric(length(y))
  for (t in seq_along(y)) {
    z <- (y[t] - m) / sqrt(s + v)
    log_pred[t] <- dt(z, 4, log = TRUE) - log(s + v) / 2
    weight <- 5 / (4 + z^2)
    gain <- v / (v + s / weight)
    m <- m + gain * (y[t] - m)
    v <- v * (1 - gain) * (0.9 + 0.1 * weight * z^2)
    s <- s * (0.9 + 0.1 * weight * z^2)
  }
  expect_equal(diagnostics(fit)$log_pred, log_pred)
  far <- predict(fit, 30, draws = 20000, seed = 1)[30, ]
  expect_equal(far$conf.high - m, qt(0.95, 4) * sqrt(s + v), tolerance = 0.04)
  expect_error(sgdlm(y, spec = sgdlm_spec(discount = still, tails = 4)), "below 1")
})

test_that("shrinkage is ridge regression on changes, with a coefficient on the parents' average", {
  y <- log(EuStockMarkets[1:60, ])
  unit <- c(DAX = 0.01, SMI = 0.02, CAC = 0.005, FTSE = 0.01)
  shrinkage <- sgdlm_shrinkage(unit, lags = 0.3, parents = 0.2, common = 0.5)
  prior <- sgdlm_prior(variance = 1e-4, parent_share = 0.8, shrinkage = shrinkage)
  spec <- sgdlm_spec(1:3, prior = prior, discount = still, intercept = FALSE, persistence = 1)
  m <- unname(states(sgdlm(y, list(DAX = c("SMI", "CAC")), spec))$DAX$m)
  d <- diff(y)
  now <- 3:59
  x <- cbind(d[now - 1, 1], d[now - 2, 1], d[now, 2], d[now, 3])
  x <- cbind(x, (x[, 3] / 2 + x[, 4] * 2) / 2)
  variance <- c(0.3^2, 0.15^2, 0.2^2 / 2 * c(1 / 2, 2)^2, 0.5^2)
  b <- c(solve(crossprod(x) + diag(1e-4 / variance), crossprod(x, d[now, 1] - 0.8 * x[, 5])))
  expected <- c(b[1], b[2] - b[1], -b[2], b[3:4] + (0.8 + b[5]) * c(1 / 4, 1))
  expect_equal(m, expected, tolerance = 1e-3)
})

test_that("screening scores a series without parents as the filter does, with drift and tails", {
  spec <- sgdlm_spec(trend = TRUE, drift = sgdlm_drift(0.5, 0.01), tails = 6)
  y <- cbind(mdeaths, fdeaths)
  graph <- screen_parents(y, spec, expected = 0.5, keep = 1, max_parents = 0)[[1]]
  expect_equal(graph$score - 2 * log(0.5), c(logLik(sgdlm(y, spec = spec))))
})
