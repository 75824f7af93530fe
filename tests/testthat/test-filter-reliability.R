test_that("collapsed weights give a warning that says what to do", {
  set.seed(4)
  y <- noise_panel(8, 30) + 2 * rnorm(8)
  y[2, 1] <- NA
  graph <- named_parents(c(list(integer()), rep(list(1L), 29)))
  expect_warning(
    quietly(sgdlm(y, graph, method = "importance", draws = 1000, seed = 1)),
    "at time 2: the effective sample size falls to .* Use `method = \"auto\"`",
    class = "sgdlm_warning_ess"
  )
})

test_that("forcing the closed form where it fails gives a warning", {
  set.seed(3)
  spec <- sgdlm_spec(prior = sgdlm_prior(coef_var = 20))
  y <- noise_panel(5, 2)
  expect_warning(fit <- sgdlm(y, 1 - diag(2), spec, "analytic"), "may be inaccurate at time 1")
  expect_gt(min(eigen(states(fit)$s01$M)$values), 0)
})
