test_that("the default prior is the one that the help describes", {
  y <- small_panel() + 10
  fit <- sgdlm(y, list(s01 = c("s02", "s03")), sgdlm_spec(prior = sgdlm_prior(parent_share = 1)))
  centre <- unname(colMeans(y[1:12, 1:3]))
  v <- unname(apply(y[1:12, 1:3], 2, var))
  uncentre <- rbind(c(1, -centre[2:3]), cbind(0, diag(2)))
  expect_equal(first_prior(fit)[[1]], list(
    m = drop(uncentre %*% c(centre[1], sqrt(v[1] / v[2:3]) / 2)),
    M = uncentre %*% diag(c(v[1], v[1] / (8 * v[2:3]))) %*% t(uncentre), n = 3, s = v[1] / 2
  ))
})

test_that("`coef_var` may be a vector or a matrix", {
  given <- matrix(c(2, 0.5, 0.5, 1), 2)
  prior_of <- function(coef_var) {
    prior <- by_series(s01 = sgdlm_prior(intercept_var = 3, coef_var = coef_var))
    first_prior(sgdlm(small_panel(), list(s01 = c("s02", "s03")), sgdlm_spec(prior = prior)))[[1]]$M
  }
  expect_equal(prior_of(given), rbind(c(3, 0, 0), cbind(0, given)))
  expect_equal(prior_of(c(4, 5)), diag(3:5))
  expect_refusal(prior_of(1:3), "series \"s01\" has 2 coefficients")
})
