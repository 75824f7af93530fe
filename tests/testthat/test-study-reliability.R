test_that("weights do not collapse when dozens of controls are children of the treated series", {
  set.seed(5)
  for (controls in c(15, 50)) {
    y <- noise_panel(35, controls + 1) + 2 * rnorm(35)
    parents <- c(list(2:3), rep(list(1L), controls))
    study <- counterfactual(
      y, 26, "s01", graph = named_parents(parents), spec = sgdlm_spec(), draws = 2000, seed = 1
    )
    expect_gt(min(diagnostics(study)$ess[26:35]), 0.5)
  }
})
