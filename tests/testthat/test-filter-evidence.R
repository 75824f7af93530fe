test_that("regressions with drift are those of a Kalman filter", {
  y <- linked_panel(40) + 1:40
  spec <- sgdlm_spec(
    trend = TRUE, discount = sgdlm_discount(0.9, 0.9, 1, "scaled"),
    drift = sgdlm_drift(level = 0.2)
  )
  fit <- sgdlm(y, list(s01 = "s02"), spec)
  found <- recent_regressions(fit_equations(fit)[[1]], 3, fit, 40)
  spec$prior <- sgdlm_prior(intercept = 0, intercept_var = 1e7, coef_var = 1e7, variance = 1)
  expected <- states(sgdlm(y, list(s03 = "s02"), spec))$s03$m
  expect_equal(c(found$coefficients), unname(expected), tolerance = 1e-4)
})

test_that("a child is no evidence for the reverse edge", {
  y <- switching_panel(300)[1:150, 1:2]
  fit <- sgdlm(y, list(s01 = "s02"), model_spec())
  equations <- fit_equations(fit)
  offer <- edge_offers(equations[[2]], 1, fit, 150)
  expect_gt(edge_evidence(equations[[2]], offer, c(0, 1))$z, 5)
  expect_lt(edge_evidence(equations[[2]], offer, mean_inverse(equations)[, 2])$z, 2)
})
