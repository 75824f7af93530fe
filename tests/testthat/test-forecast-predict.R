test_that("a root series has the exact Student t forecast at every horizon", {
  y <- small_panel()
  for (volatility in c(0.8, 0.99, 1)) {
    rates <- list(state = 0.9, parents = 0.9, volatility = volatility, form = "block")
    spec <- sgdlm_spec(trend = TRUE, discount = do.call(sgdlm_discount, rates))
    for (method in c("auto", "importance")) {
      fit <- sgdlm(y, list(s01 = "s02"), spec, method)
      paths <- forecast_draws(predict(fit, 4, draws = 20000, seed = 1))
      state <- states(fit)$s02
      for (h in 1:4) {
        state <- reference_evolve(state, 2, rates, matrix(c(1, 0, 1, 1), 2))
        expect_lt(
          uniform_distance(
            pt((paths[, h, "s02"] - state$m[1]) / sqrt(state$s + state$M[1]), state$n)
          ),
          1.95
        )
      }
    }
  }
})

test_that("gamma draws hold for shapes far below 1", {
  state <- list(m = 0, M = matrix(1), n = 0.1, s = 1)
  fit <- step_from(list(state), NA, list(integer()), "auto")
  paths <- forecast_draws(predict(fit, draws = 20000, seed = 1))
  expect_lt(uniform_distance(pt(paths / sqrt(2), 0.1)), 1.95)
})

test_that("the margin stays exact under scaled, unequal discounts, where W is indefinite", {
  set.seed(1)
  y <- cbind(a = rnorm(60), b = 10 + 0.05 * rnorm(60))
  rates <- list(state = 0.8, parents = 1, volatility = 1, form = "scaled")
  discount <- list(a = do.call(sgdlm_discount, rates), b = sgdlm_discount(1, 1, 1))
  fit <- sgdlm(y, list(a = "b"), sgdlm_spec(discount = discount))
  paths <- forecast_draws(predict(fit, 3, draws = 20000, seed = 1))
  state <- states(fit)$a
  for (h in 1:3) state <- reference_evolve(state, 1, rates)
  x <- cbind(1, paths[, 3, "b"])
  z <- (paths[, 3, "a"] - x %*% state$m) / sqrt(state$s + rowSums(x %*% state$M * x))
  expect_lt(uniform_distance(pt(z, state$n)), 1.95)
})

test_that("paths on cycles with lags agree with a plain-R simulation", {
  set.seed(2)
  y <- small_panel()[1:20, 1:3]
  parents <- list(2L, c(1L, 3L), 1L)
  fit <- sgdlm(y, named_parents(parents), model_spec(0.9, lags = "s02"), seed = 1)
  regressors <- function(j, step, earlier) c(1, c(y[20, 2], earlier[, 2])[step])
  plain <- reference_forecast(bare_states(fit), regressors, parents, uniform_discount(0.9), 3, 6000)
  paths <- forecast_draws(predict(fit, 3, draws = 2e5, seed = 1))
  summaries <- list(
    function(p) p[, 1, 1], function(p) p[, 3, 2], function(p) p[, 1, 1] - p[, 1, 2],
    function(p) rowSums(p[, , 3]), function(p) abs(p[, 2, 3] * p[, 3, 3])
  )
  for (summarise in summaries) {
    expect_lt(uniform_distance(ecdf(summarise(paths))(summarise(plain))), 1.95)
  }
})

test_that("iterative, sparse and dense solutions all solve the system", {
  set.seed(3)
  expect_solved <- function(parents, coefficient) {
    states <- lapply(lengths(parents), function(k) {
      list(m = c(rnorm(1), coefficient(k)), M = diag(k + 1), n = 10, s = runif(1, 0.1, 10))
    })
    fit <- step_from(states, rep(NA, length(parents)), parents, "auto")
    means <- lapply(states, `[[`, "m")
    system <- reference_system(parents)(unlist(lapply(means, `[`, -1)))
    fit$history[[1]] <- fit$history[[2]]
    expect_equal(fitted(fit)$fitted, solve(system, vapply(means, `[`, 0, 1)), tolerance = 1e-6)
  }
  large <- random_parents(300, 8)
  expect_solved(large, function(k) runif(k, 0, 0.24))
  expect_solved(large, function(k) rnorm(k))
  expect_solved(random_parents(12, 2), rnorm)
  expect_solved(list(2:3, c(1L, 3L), 1:2), function(k) rep(1, k))
})

test_that("intervals widen with the horizon, and the original scale comes from the paths", {
  fit <- sgdlm(gdp_data(), gdp_graph(1), gdp_spec(), seed = 1)
  growth <- predict(fit, 6, seed = 1)
  # The cycles' heavy tails, summed and raised to a power, leave one series without a useful mean.
  expect_warning(
    level <- predict(fit, 6, scale = "original", seed = 1, threads = 2),
    class = "sgdlm_warning_explosion"
  )
  expect_identical(level$time, rep(2004:2009, 16))
  expect_true(all(diff(matrix(level$conf.high - level$conf.low, 6)) > 0))
  widths <- matrix(growth$conf.high - growth$conf.low, 6)
  expect_true(all(widths[6, ] > widths[1, ]))
  expect_equal(
    forecast_draws(level)[, 6, "DEU"], 28855 * exp(rowSums(forecast_draws(growth)[, , "DEU"]))
  )
})

test_that("future regressors and seasons are used, and must be given", {
  set.seed(4)
  price <- ts(cbind(price = rnorm(50)), start = 2000, frequency = 4)
  truth <- 3 * price[, 1] + 2 * sinpi(1:50 / 2)
  y <- window(truth + 0.02 * rnorm(50), end = c(2011, 2))
  fit <- function(xreg) {
    sgdlm(y, spec = sgdlm_spec(xreg = xreg, season = TRUE, prior = sgdlm_prior(variance = 0.01)))
  }
  ahead <- predict(fit(price), 4, seed = 1)
  expect_lt(max(abs(ahead$estimate - truth[47:50])), 0.05)
  plain <- fit(price[1:46])
  expect_identical(predict(plain, 4, xreg = price[47:50], seed = 1)$estimate, ahead$estimate)
  expect_refusal(predict(plain, 4), "`xreg` must give them for the 4 new times")
  expect_refusal(predict(plain, 4, xreg = 1:3), "3 rows but needs 4")
  expect_refusal(predict(fit(price), 5), "no row for time")
  expect_refusal(predict(sgdlm(y), xreg = 1), "has no regressors")
})

test_that("given values condition the other series", {
  y <- small_panel()
  fit <- sgdlm(y, list(s01 = "s02"), model_spec())
  found <- predict(fit, 2, given = list(s02 = 4), draws = 40000, seed = 1)
  state <- states(fit)$s01
  z <- (forecast_draws(found)[, 1, "s01"] - sum(state$m * c(1, 4))) /
    sqrt(state$s + sum(state$M * c(1, 4, 4, 16)))
  expect_lt(uniform_distance(pt(z, state$n)), 1.95)
  expect_identical(unlist(found[3, bounds], use.names = FALSE), c(4, 4, 4))
  # A child informs its parent too.
  expect_gt(
    predict(fit, given = list(s01 = 10), seed = 1)$estimate[2],
    predict(fit, seed = 1)$estimate[2] + 0.5
  )
  expect_refusal(predict(fit, 1, given = list(s02 = 1:2)), "reaches 2 times ahead")
  changes <- sgdlm(sgdlm_data(y, transform = "diff"))
  expect_refusal(predict(changes, 2, given = list(s02 = c(NA, 1))), "not at the time before")
})

test_that("a missing last value is drawn as a lag", {
  prior <- sgdlm_prior(intercept = 0, intercept_var = 1e-12, df = 1e7, variance = 1)
  spec <- sgdlm_spec(prior = prior, discount = sgdlm_discount(1, 1, 1), persistence = 1)
  fit <- quietly(sgdlm(c(1, 2, 3, NA, NA), spec = spec, draws = 30000, seed = 1))
  expect_lt(
    uniform_distance(pnorm(forecast_draws(predict(fit, draws = 5001, seed = 1)), 3, sqrt(3))), 1.95
  )
})

test_that("several levels are the single ones, stacked, and forecast() is predict()", {
  fit <- sgdlm(EuStockMarkets[1:50, 1:2], spec = sgdlm_spec(persistence = 1))
  both <- forecast(fit, h = 3, level = c(0.95, 0.5), draws = 400, seed = 1)
  for (level in c(0.95, 0.5)) {
    one <- predict(fit, h = 3, level = level, draws = 400, seed = 1)
    expect_equal(both[both$level == level, names(one)], one, ignore_attr = "row.names")
  }
  part <- subset(both, series == "SMI", c(series, time, horizon))
  expect_identical(forecast_moments(part, 2), forecast_moments(both, 2))
  expect_identical(class(both["estimate"]), "data.frame")
  expect_identical(both[, "estimate"], both$estimate)
})
