set.seed(1)
rows <- data.frame(when = 1:40, unit = rep(c("a", "b"), each = 40), price = rnorm(80, 5))
rows$y <- 50 - rep(c(3, 1), each = 40) * rows$price + rnorm(80, sd = 0.3)
past <- rows[rows$when <= 36, ]
future <- rows[rows$when > 36, ]
with_price <- function(rows, ...) data_from_long(rows, covariates = "price", ...)
prices <- function(rows) lapply(split(rows["price"], rows$unit), as.matrix)
forecast <- function(fit, ...) predict(fit, h = 4, draws = 400, seed = 1, ...)

test_that("covariates are each series' own regressors", {
  fit <- sgdlm(with_price(past), list(a = "b"), sgdlm_spec(trend = TRUE, season = 4), seed = 1)
  plain <- sgdlm(data_from_long(past), list(a = "b"), seed = 1,
    spec = sgdlm_spec(xreg = prices(past), trend = TRUE, season = 4)
  )
  expect_equal(fit$log_lik, plain$log_lik)
  fit <- sgdlm(with_price(past), seed = 1)
  plain <- sgdlm(data_from_long(past), spec = sgdlm_spec(xreg = prices(past)), seed = 1)
  expected <- forecast(plain, xreg = prices(future))$estimate
  expect_equal(forecast(fit, xreg = future[8:1, ])$estimate, expected)
  expect_equal(forecast(fit, xreg = prices(future))$estimate, expected)
  expect_lt(max(abs(expected - future$y)), 1)
})

test_that("covariates act on levels, whatever is differenced", {
  fits <- list(
    sgdlm(with_price(past, transform = "diff"), seed = 1),
    sgdlm(with_price(past), spec = sgdlm_spec(persistence = 1), seed = 1)
  )
  for (fit in fits) {
    expect_equal(fit$model$label, rep(c("intercept", "price"), 2))
    expect_lt(max(abs(forecast(fit, xreg = future, scale = "original")$estimate - future$y)), 1.5)
  }
})

test_that("an update equals one run, also when a covariate first moves in it", {
  rows$price[1:38] <- 5
  spec <- sgdlm_spec(xreg = data.frame(when = 1:40, z = sin(1:40)), persistence = 0.5)
  fit <- sgdlm(with_price(rows[rows$when <= 36, ]), spec = spec, seed = 1)
  expect_identical(
    update(fit, rows[rows$when > 36, ])$log_lik,
    sgdlm(with_price(rows), spec = spec, seed = 1)$log_lik
  )
  expect_equal(forecast(fit, xreg = future), forecast(fit, xreg = cbind(future, z = sin(37:40))))
})

test_that("a forecast needs every series' covariates", {
  fit <- sgdlm(with_price(past), seed = 1)
  expect_input_error(forecast(fit), "`xreg` must give.*\"when\", \"unit\", \"price\"")
  expect_input_error(forecast(fit, xreg = future[1:4, ]), "series \"b\"")
  expect_input_error(forecast(fit, xreg = future[-4, ]), "no row for time 40")
  expect_input_error(forecast(fit, xreg = future[-3]), "price")
})
