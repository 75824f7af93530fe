test_that("origins are a count or times, and bad ones are refused", {
  fit <- sgdlm(Nile)
  origins <- function(...) unique(augment(backtest(fit, ..., draws = 100))$origin)
  expect_equal(origins(2, 3), 1966:1968)
  expect_equal(origins(2, 1950), 1950)
  expect_equal(nrow(backtest(fit, 5, 1969, NULL, draws = 100)), 1)
  expect_refusal(origins(1, 1970), "must lie from 1871 to 1969", "sgdlm_error_time")
  expect_refusal(origins(100), "too few", "sgdlm_error_time")
  expect_refusal(origins(baseline = "seasonal_naive"), "seasonal `frequency`")
  expect_refusal(origins(baseline = "drift"), "`baseline` must be one of")
  short <- backtest(sgdlm(Nile, history = 10), draws = 100, seed = 1)
  expect_equal(short$rmse, backtest(fit, 1, 3, "naive", draws = 100, seed = 1)$rmse)
})

test_that("`refit` sees only the data up to its origin", {
  y <- switching_panel(50)
  x <- rnorm(50)
  seen <- NULL
  refit <- function(data) {
    seen <<- c(seen, length(data$time))
    sgdlm(data, list(s01 = "s02"), sgdlm_spec(xreg = x[seq_along(data$time)]), history = 5)
  }
  run <- function(graph, ...) {
    backtest(sgdlm(y, graph, sgdlm_spec(xreg = x)), 2, 4, draws = 100, seed = 1, ...)
  }
  expect_equal(run(NULL, refit = refit, refit_every = 3), run(list(s01 = "s02")))
  expect_equal(seen, c(45, 48))
  expect_refusal(run(NULL, refit = function(data) sgdlm(y)), "must return a fit to the data")
})

test_that("an automatic model is chosen again from the data up to the origin", {
  deaths <- cbind(mdeaths, fdeaths)[1:40, ]
  deaths[37:40, ] <- -5 * deaths[37:40, ]
  fit_to <- function(rows) auto_sgdlm(deaths[seq_len(rows), ], h = 2, seed = 1)
  test <- backtest(fit_to(40), 2, list(36), "no_graph", draws = 200, seed = 1)
  expect_equal(augment(test)$conf.low[1:4], predict(fit_to(36), 2, draws = 200, seed = 1)$conf.low)
})
