test_that("draws of a series on no cycle follow its normal-gamma posterior", {
  y <- small_panel()
  fit <- sgdlm(y, list(s01 = "s02"), model_spec(0.95))
  tables <- posterior_draws(fit, 12L, 1L, new_sampling(5000, 1, 1))
  state <- states(fit, 12)$s01
  slope <- (tables[[1]][, 2] - state$m[2]) / sqrt(state$M[2, 2])
  expect_lt(uniform_distance(pt(slope, state$n)), 1.95)
  precision <- extra_draws(tables, 1L, "precision")
  expect_lt(uniform_distance(pchisq(precision * state$n * state$s, state$n)), 1.95)
  expect_equal(unique(c(extra_draws(tables, 1L, "value"))), y[[12, 1]])
  expect_null(tables[[2]])
})
