test_that("tidy(), glance() and augment() agree with the accessors", {
  y <- small_panel()
  fit <- sgdlm(y, list(s01 = "s02"), model_spec())
  state <- states(fit, 20)$s01
  table <- subset(tidy(fit, time = 20, level = 0.8), series == "s01")
  expect_equal(table$conf.high, unname(state$m + sqrt(diag(state$M)) * qt(0.9, state$n)))
  expect_equal(tidy(fit)$estimate, coef(fit)$estimate)
  expect_equal(
    unlist(glance(fit)[c("series", "nobs", "edges", "logLik")]),
    c(series = 4, nobs = 26, edges = 1, logLik = sum(diagnostics(fit)$log_pred))
  )
  expect_equal(with(augment(fit), .fitted + .resid), c(y))

  study <- small_study(draws = 500)
  expect_identical(tidy(study, "cumulative"), causal_effects(study, "cumulative"))
  expect_identical(glance(study)$estimate, causal_effects(study, "average")$estimate[6])
  expect_equal(subset(augment(study), treated)$.resid, causal_effects(study)$estimate)
})
