test_that("wherever \"auto\" takes the closed form, it is close to very heavy sampling", {
  set.seed(1)
  closed <- 0
  for (case in replicate(60, random_component(), simplify = FALSE)) {
    fit <- step_from(case$states, case$y, case$parents, "auto", 1000)
    if (diagnostics(fit)$method == "importance") next
    closed <- closed + 1
    heavy <- step_from(case$states, case$y, case$parents, "importance", 3e5)
    expect_lt(abs(logLik(fit) - logLik(heavy)), 0.01)
    expect_lt(mean_gap(states(fit), states(heavy)), 0.02)
  }
  expect_gt(closed, 15)
})

test_that("it samples where the sign flips, says so, and is then right", {
  flips <- list(
    wide_prior = rep(list(cycle_state(0.3, 1)), 2),
    zero_means = rep(list(cycle_state(0, 0.7)), 2),
    near_singular = rep(list(cycle_state(0.97, 0.002, n = 30)), 2),
    heavy_tails = rep(list(cycle_state(0.3, 0.05, n = 1.2)), 2)
  )
  for (states in flips) {
    fit <- step_from(states, c(0, 0), list(2L, 1L), "auto", 2e5)
    expect_identical(diagnostics(fit)$method, "importance")
    expect_gt(diagnostics(fit)$ess, 0)
    expect_lt(abs(logLik(fit) - log(cycle_quadrature(states, c(0, 0), 2000)[1])), 0.01)
  }
  # Two uncertain edges at zero, kept apart by certain ones: there is no first-order variance.
  ring <- rep(list(cycle_state(0, 0.8), cycle_state(1, 1e-6)), 2)
  ring <- lapply(ring, function(state) replace(state, "m", list(c(0, state$m[2]))))
  fit <- step_from(ring, numeric(4), list(2L, 3L, 4L, 1L), "auto")
  expect_identical(diagnostics(fit)$method, "importance")
  # A long cycle's gain is far from 1 to first order, but has a log-normal tail.
  ring <- rep(list(list(m = c(0, 0.95), M = diag(0.05, 2), n = 30, s = 1)), 40)
  step <- function(method) step_from(ring, numeric(40), as.list(c(2:40, 1L)), method, 1e5)
  expect_gt(logLik(step("importance")) - logLik(step("analytic")), 0.01)
  expect_identical(diagnostics(step("auto"))$method, "importance")
})

test_that("it takes the closed form at nearly every time on the GDP graphs and on stock returns", {
  for (number in 1:8) {
    fit <- sgdlm(gdp_data(), gdp_graph(number), gdp_spec(), seed = 1)
    expect_gte(mean(diagnostics(fit)$method == "analytic"), 0.95)
  }
  fit <- sgdlm(sgdlm_data(EuStockMarkets, transform = "log_diff"), 1 - diag(4), seed = 1)
  expect_gte(mean(diagnostics(fit)$method == "analytic"), 0.99)
})

test_that("a large component is judged by its modes, not by the sum of its rows", {
  set.seed(2)
  risk <- function(parents, mean, variance) {
    states <- lapply(lengths(parents), function(k) {
      list(m = c(0, rep_len(mean, k)), M = diag(variance, k + 1), n = 30, s = 1)
    })
    diagnostics(step_from(states, numeric(length(parents)), parents, "analytic"))$sign_risk
  }
  # A ring of 100 mutual pairs, each safe, whose first-order variances add up to more than 1.
  pairs <- lapply(1:200, function(j) as.integer(c(j + 1 - 2 * (j %% 2 == 0), (j + 1) %% 200 + 1)))
  expect_lt(risk(pairs, c(0.6, 0.01), 0.008), 0.002)
  dense <- random_parents(200, 8)
  expect_lt(risk(dense, 0.1, 0.01), 0.002)
  expect_gt(risk(dense, 0.1245, 0.01), 0.002)
  expect_gt(risk(dense, 0, 0.15), 0.002)
})
