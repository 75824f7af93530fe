test_that("a trial's loss mixes the squared mean error with the mean squared error", {
  fit <- list(prediction = array(c(1, 3, 2, -2), c(2, 1, 2)))
  expect_equal(c(trial_losses(fit, matrix(0, 2))$loss), c(0.8 * 4 + 0.2 * 5, 0.2 * 4))
  expect_equal(c(trial_losses(fit, matrix(c(0, NA)))$loss), c(1, 4))
})

test_that("many trials outweigh a series' own likelihood, which decides where there are none", {
  fit <- list(log_likelihood = rbind(c(0, -3)))
  loss <- cbind(rep(2, 30), 1)
  expect_gt(variant_weights(fit, loss, matrix(1, 1, 30))[2], 0.99)
  expect_equal(c(variant_weights(fit, loss, matrix(0, 1, 30))), prop.table(exp(c(0, -3))))
  fit$log_likelihood[2] <- -60
  expect_lt(variant_weights(fit, loss, matrix(1, 1, 30))[2], 0.01)
})

test_that("a trial speaks only for series that favour the same variants", {
  profiles <- likelihood_profiles(list(log_likelihood = rbind(c(0, -30), c(5, -20), c(-30, 0))))
  expect_equal(c(relevance(profiles[1, , drop = FALSE], profiles)), c(1, 1, 0))
})

test_that("the controls pick logs for series that grow in proportion, and levels otherwise", {
  set.seed(1)
  shared <- cumsum(rnorm(30, 0.05, 0.05))
  size <- rep(exp(runif(25, 2, 6)), each = 30)
  in_levels <- function(y) {
    law <- bare_study(y, 23)$dense$laws[[1]]
    # The unit-free families suit both panels.
    weights <- law$weights * by_variant(law$family == "shared")
    sum(weights[by_variant(law$scale) == "level"]) / sum(weights)
  }
  expect_lt(in_levels(size * exp(shared + 0.03 * noise_panel(30, 25))), 0.05)
  expect_gt(in_levels(size + 100 * shared + noise_panel(30, 25)), 0.8)
})
