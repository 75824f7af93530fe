test_that("scores from draws agree with those of the normal law, and that with quadrature", {
  observed <- c(1.3, -2, 5.5)
  exact <- score_normals(1, rep(2, 3), observed, 0.9)
  drawn <- score_draws(matrix(qnorm(ppoints(4000), 1, 2), 4000, 3), observed, 0.9)
  expect_equal(drawn, exact, tolerance = 0.02)
  below <- integrate(function(x) pnorm(x, 1, 2)^2, -Inf, -2)$value
  above <- integrate(function(x) pnorm(x, 1, 2, FALSE)^2, -2, Inf)$value
  expect_equal(exact$crps[2], below + above, tolerance = 1e-6)
  expect_true(is.finite(score_draws(matrix(qnorm(ppoints(100))), 50, 0.9)$log_score))
})

test_that("a seasonal random walk repeats the last cycle that it saw", {
  past <- matrix(c(1, 10, 3, 12, 5, NA))
  found <- score_naive(past, matrix(c(6, 13, 7)), 2, 0.9)
  expect_equal(found$estimate, c(5, 12, 5))
  expect_equal(found$conf.high - found$estimate, qnorm(0.95) * 2 * sqrt(c(1, 2, 2)))
  expect_true(is.na(score_naive(past, matrix(6), 12, 0.9)$estimate))
  expect_equal(error_units(past, 12), mean(c(9, 7, 9, 7)))
})
