# The plain-R filter judges the C core, so it is itself checked against work done by hand.

steady <- list(state = 1, parents = 1, volatility = 1, form = "block")

test_that("the update and its density match a case worked by hand", {
  # Q = 1 + 2 + 1 = 4, the error is 4, and z = (3 + 16 / 4) / 4.
  state <- list(m = c(1, 0), M = diag(c(2, 1)), n = 3, s = 1)
  expect_equal(
    reference_update(state, c(1, 1), 5),
    list(m = c(3, 1), M = 1.75 * rbind(c(1, -0.5), c(-0.5, 0.75)), n = 4, s = 1.75)
  )
  expect_equal(reference_log_t(state, c(1, 1), 5), log(6 * sqrt(3) / (pi * 7^2) / 2))
})

test_that("both forms of evolution match a case worked by hand", {
  state <- list(m = c(1, 3), M = rbind(c(1, 1), c(1, 2)), n = 10, s = 7)
  discount <- list(state = 0.5, parents = 0.125, volatility = 0.9, form = "block")
  expect_equal(
    reference_evolve(state, 1, discount, matrix(2)),
    list(m = c(2, 3), M = rbind(c(8, 2), c(2, 16)), n = 9, s = 7)
  )
  discount$form <- "scaled"
  expect_equal(reference_evolve(state, 1, discount, matrix(2))$M, rbind(c(8, 8), c(8, 16)))
})

test_that("the closed form matches a 2-cycle worked by hand", {
  # The weight is 1 - ab, so E[a] = (E a - E a^2 E b) / (1 - E a E b) = (0.5 - 0.26 * 0.4) / 0.8.
  states <- lapply(c(0.5, 0.4), function(m) list(m = m, M = matrix(0.01), n = 20, s = 1))
  recoupled <- reference_analytic(states, list(2L, 1L))
  expect_equal(recoupled$log_g, log(0.8))
  expect_equal(recoupled$states[[1]], list(m = 0.495, M = matrix(0.01 - 0.005^2), n = 20, s = 1))
})

test_that("elimination over all draws gives each draw's determinant", {
  set.seed(1)
  parents <- lapply(c(0, 1, 2, 3, 5, 5), function(k) sample(6, k))
  parents <- Map(setdiff, parents, 1:6)
  gamma <- matrix(rnorm(50 * sum(lengths(parents))), 50)
  one_by_one <- apply(gamma, 1, function(draw) log(abs(det(reference_system(parents)(draw)))))
  expect_equal(reference_log_det(gamma, parents), one_by_one)
})

test_that("sampling finds the closed form where the determinant keeps its sign", {
  set.seed(1)
  prior <- function(j, dimension) list(m = c(0, 0.7), M = diag(c(1, 0.005)), n = 30, s = 1)
  fit <- function(method) {
    reference_filter(rbind(c(1, 2)), matrix(1), list(2L, 1L), prior, steady, method, draws = 1e5)
  }
  sampled <- fit("importance")
  exact <- fit("analytic")
  # Bounds are about five standard errors. Recoupling moves this mean by 0.007.
  expect_lt(abs(sampled$log_pred - exact$log_pred), 0.0025)
  expect_lt(abs(sampled$states[[1]][[1]]$m[2] - exact$states[[1]][[1]]$m[2]), 0.0012)
  expect_equal(sampled$states[[1]][[1]][-1], exact$states[[1]][[1]][-1], tolerance = 0.025)
  expect_equal(exact$log_pred - fit("naive")$log_pred, log(0.51), tolerance = 0.01)
})

test_that("a root series' forecasts are Student t, and paths feed their own lags", {
  set.seed(1)
  discount <- list(state = 0.7, parents = 0.7, volatility = 0.8, form = "block")
  states <- list(
    list(m = 2, M = matrix(1), n = 10, s = 0.5),
    list(m = c(1, 3), M = diag(1e-12, 2), n = 1000, s = 1e-12)
  )
  x <- function(j, step, earlier) if (j == 1) 1 else c(0, earlier[, 1])[step]
  paths <- reference_forecast(states, x, list(integer(0), 1L), discount, h = 2, draws = 4000)
  standard <- (paths[, 2, 1] - 2) / sqrt(0.5 + 1 / 0.7^2)
  expect_gt(ks.test(standard, "pt", df = 10 * 0.8^2)$p.value, 0.001)
  expect_equal(paths[, 2, 2], paths[, 1, 1] + 3 * paths[, 2, 1], tolerance = 1e-4)
})
