test_that("sparse products and conjugate gradients agree with dense algebra", {
  set.seed(1)
  a <- matrix(rnorm(80) * rbinom(80, 1, 0.4), 10)
  a[3, ] <- 0
  at <- which(a != 0, arr.ind = TRUE)
  x <- rnorm(8)
  expect_equal(sparse_product(at[, 1], at[, 2], a[at], 10)(x), c(a %*% x))
  square <- crossprod(a) + diag(0.01, 8)
  expect_equal(solve_conjugate(function(v) c(square %*% v), x), solve(square, x))
  expect_refusal(solve_conjugate(function(v) 0 * v, x), "singular", "sgdlm_error_numerical")
})

test_that("the non-negative minimum meets the Kuhn-Tucker conditions", {
  set.seed(2)
  for (i in 1:20) {
    covariance <- crossprod(matrix(rnorm(15 * 12), 15) + rnorm(15))
    precision <- solve(covariance)
    b <- c(1, rnorm(11))
    w <- solve_nonnegative(function(v) c(precision %*% v), b)$w
    slope <- c(covariance %*% w) - b
    expect_true(all(w >= 0) && all(slope > -1e-7) && max(abs(slope * w)) < 1e-7)
  }
})
