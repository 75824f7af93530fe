test_that("bands that are too wide are narrowed, and right ones are left", {
  set.seed(1)
  y <- matrix(rnorm(100 * 30), 100)
  spread <- function(variance) {
    prior <- sgdlm_prior(variance = variance, df = 1e6)
    spec <- sgdlm_spec(prior = prior, discount = sgdlm_discount(1, 1, 1))
    average <- sgdlm_bma(y, spec = rep(list(spec), 8), seed = 1)
    find_spread(average, rep(60:95, each = 2), 3, rep(TRUE, 30), new_runtime(1))
  }
  # The prior leaves about 5% of the way undone.
  needed <- unname(quantile(abs(y[61:98, ]), 0.9)) / qnorm(0.95)
  expect_equal(spread(1), rep(needed, 3), tolerance = 0.03)
  expect_equal(spread(2), rep(needed / sqrt(2), 3), tolerance = 0.05)
})
