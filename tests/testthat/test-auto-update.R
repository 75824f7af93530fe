test_that("updates agree however they are cut, and extend the record", {
  later <- window(mixed_table(), start = 2014)
  whole <- update(mixed_fit(), later)
  parts <- unserialize(serialize(update(mixed_fit(), window(later, end = 2014)), NULL))
  parts <- update(parts, window(later, start = 2014.25))
  expect_equal(diagnostics(parts), diagnostics(whole))
  table <- diagnostics(whole)
  expect_equal(tail(table$time, 5), 2013.75 + 0:4 / 4)
  expect_equal(table$log_pred, mixed_log_pred(whole))
  expect_equal(c(logLik(whole)), sum(table$log_pred))
  expect_error(update(replace(whole, "record", NULL), later), class = "sgdlm_error_format")
})

test_that("a logged series survives a later zero or negative value", {
  later <- cbind(growth = c(0, -1), noise = 0, twin = 0, flat = 7)
  fit <- update(mixed_fit(), ts(later, 2014, frequency = 4))
  expect_true(all(is.finite(forecast_draws(predict(fit, 2, draws = 400, seed = 1)))))
  expect_false("growth" %in% fit$fits[[1]]$data$never_negative)
})

test_that("a short history changes no forecast, and bounds the fit", {
  all <- update(auto_sgdlm(lh[1:20], seed = 1), lh[21:30])
  few <- update(auto_sgdlm(lh[1:20], seed = 1, history = 2), lh[21:30])
  expect_equal(predict(few, 2, seed = 1)$estimate, predict(all, 2, seed = 1)$estimate)
  expect_equal(diagnostics(few)$time, 29:30)
  expect_lt(length(few$data$time), 7)
})
