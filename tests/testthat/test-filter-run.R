test_that("the Student t density holds from tiny to huge degrees of freedom", {
  for (n in c(0.01, 1, 7.5, 23.9, 24.1, 1e3, 1e6)) {
    state <- list(m = 0.5, M = matrix(2), n = n, s = 3)
    expect_equal(
      c(logLik(step_from(list(state), 4, list(integer()), "auto"))), reference_log_t(state, 1, 4),
      tolerance = 1e-9
    )
  }
})

test_that("one step matches a case worked by hand", {
  # Q = 1 + 3 = 4 and e = 4, so m = 3, z = (2 + 4) / 3 = 2 and M = (3 - 9 / 4) z.
  prior <- sgdlm_prior(intercept = 0, intercept_var = 3, df = 2, variance = 1)
  fit <- sgdlm(c(4, 0), spec = sgdlm_spec(prior = prior))
  expect_equal(bare_states(fit, 1)[[1]], list(m = 3, M = matrix(1.5), n = 3, s = 2))
  expect_equal(diagnostics(fit)$log_pred[1], log(dt(2, 2) / 2))
})

test_that("10,000 steps stay finite and positive definite, also when the data say nothing", {
  set.seed(9)
  y <- noise_panel(10000, 5)
  y[, 3] <- y[, 2]
  y[500:9500, 4] <- 0
  graph <- list(s01 = c("s02", "s03", "s04"), s03 = "s02", s04 = "s05", s05 = "s01")
  for (form in c("block", "scaled")) {
    spec <- sgdlm_spec(discount = sgdlm_discount(0.95, 0.95, 0.9, form))
    fit <- suppressWarnings(sgdlm(y, graph, spec, draws = 100, seed = 1))
    expect_true(all(is.finite(diagnostics(fit)$log_pred)))
    for (state in c(states(fit, 9500), states(fit))) {
      expect_gt(min(eigen(stats::cov2cor(state$M))$values), 0)
      expect_gt(state$s, 0)
    }
  }
})
