test_that("errors ahead are those of a random walk, worked by hand", {
  fit <- sgdlm(Nile, spec = sgdlm_spec(intercept = FALSE, persistence = 1))
  y <- c(Nile)
  first <- weighted.mean(abs(y[c(91, 100)] - y[c(90, 99)]), 0.99^c(10, 1))
  expected <- mean(log(c(first, abs(y[92] - y[90])) + 0.01))
  expect_equal(log_errors(fit, c(90L, 99L), 2, new_runtime(1)), expected)
})
