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

test_that("broom's `conf.int` and `conf.level` are followed, and nothing is dropped in silence", {
  study <- small_study(draws = 200)
  for (x in list(sgdlm(small_panel(), list(s01 = "s02")), study)) {
    expect_identical(tidy(x, conf.int = TRUE, conf.level = 0.5), tidy(x, level = 0.5))
    expect_true(all(tidy(x, conf.level = 0.5)$conf.low > tidy(x)$conf.low))
    expect_named(tidy(x, conf.int = FALSE), setdiff(names(tidy(x)), c("conf.low", "conf.high")))
    expect_warning(glance(x, levle = 0.5), "`levle`", class = "sgdlm_warning_ignored")
  }
  expect_identical(
    glance(study, conf.level = 0.5)$conf.low,
    causal_effects(study, "average", level = 0.5)$conf.low[6]
  )
  expect_identical(augment(study, conf.level = 0.5)$.lower, nowcasts(study, level = 0.5)$conf.low)
  expect_refusal(tidy(study, level = 0.5, conf.level = 0.8), "not both")
})
