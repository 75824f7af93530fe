test_that("each series of a mixed table gets a forecast of its own kind, on the scale given", {
  ahead <- split(predict(mixed_fit(), 4, draws = 2000, seed = 1), ~series)
  expect_equal(ahead$growth$estimate, exp(0.05 * 57:60 + c(0.3, 0, -0.4, 0.1)), tolerance = 0.05)
  expect_equal(ahead$noise$conf.high - ahead$noise$conf.low, rep(3.29, 4), tolerance = 0.25)
  expect_equal(c(ahead$flat$conf.low, ahead$flat$conf.high), rep(7, 8), tolerance = 1e-4)
  covariance <- forecast_moments(predict(mixed_fit(), draws = 2000, seed = 1))$covariance
  expect_gt(cov2cor(covariance)["noise", "twin"], 0.9)
})

test_that("noise is forecast nearly as well as by its true law", {
  set.seed(1)
  ahead <- predict(auto_sgdlm(matrix(rnorm(1000), 100), seed = 1), 4, draws = 2000, seed = 1)
  expect_lt(mean(ahead$estimate^2), 0.05)
  expect_equal(mean(pnorm(ahead$conf.high) - pnorm(ahead$conf.low)), 0.9, tolerance = 0.03)
})

test_that("the density of a logged series integrates to 1 on the scale given", {
  fit <- auto_sgdlm(exp(lh[1:30] + 1:30 / 5), seed = 1)
  expect_equal(summary(fit)$series$scale, "log")
  grid <- exp(seq(5, 12, by = 0.25))
  density <- vapply(grid, function(y) exp(c(logLik(update(fit, y)) - logLik(fit))), 0)
  expect_equal(sum(density * grid * 0.25), 1, tolerance = 0.01)
})

test_that("units change nothing else, and a choice made again sees no later data", {
  short <- auto_sgdlm(lh[1:20] - 2, seed = 1)
  again <- refit_auto(auto_sgdlm(1e8 * (lh[1:23] - 2), seed = 1), 20)
  expect_equal(predict(again, 3, seed = 1)$conf.low, 1e8 * predict(short, 3, seed = 1)$conf.low)
})

test_that("bad input is refused by name", {
  expect_error(auto_sgdlm(1:3), "needs at least 4", class = "sgdlm_error_time")
  expect_error(suppressMessages(auto_sgdlm(cbind(a = lh, b = NA))), "\"b\" has no values")
  expect_error(auto_sgdlm(lh, h = 0), "`h`", class = "sgdlm_error")
  expect_error(auto_sgdlm(lh, season = 1), "`season`", class = "sgdlm_error")
})
