test_that("under a vague prior, intervals and covariances are those of lm()", {
  y <- small_panel()
  vague <- list(intercept = 0, intercept_var = 1e8, coef_var = 1e8, df = 1e-8, variance = 1)
  fit <- sgdlm(y, list(s01 = "s02"), model_spec(prior = vague))
  least_squares <- lm(s01 ~ s02, as.data.frame(y))
  own <- c("s01:intercept", "s01:s02")
  # The posterior has 26 degrees of freedom where lm() has 24, and a t law's variance has 26 / 24.
  expect_equal(unname(vcov(fit)[own, own]), unname(vcov(least_squares)), tolerance = 1e-6)
  half <- qt(0.95, 26) * sqrt(diag(vcov(least_squares)) * 24 / 26)
  bounds <- confint(fit, own, 0.9)
  expect_equal(c(bounds), unname(coef(least_squares) + c(-half, half)), tolerance = 1e-6)
  expect_identical(colnames(confint(fit)), colnames(confint(least_squares)))
  expect_identical(confint(fit, 2), confint(fit, "s01:s02"))
  expect_refusal(confint(fit, "s01:s03"), "unknown row")
})

test_that("an average's covariance is that of its draws", {
  y <- small_panel()[1:14, ]
  average <- sgdlm_bma(y, list(list(s01 = "s02"), list(s01 = "s03")), model_spec())
  draws <- parameter_draws(average, 14L, 1L, new_sampling(1e5, 1, 1))[, 1:3]
  expect_equal(unname(vcov(average)[1:3, 1:3]), unname(cov(draws)), tolerance = 0.02)
})

test_that("a study's intervals and covariance are those of its average effects", {
  study <- small_study(draws = 500)
  effect <- causal_effects(study, "average", level = 0.8)[6, ]
  expect_equal(
    confint(study, level = 0.8), cbind("10 %" = c(s01 = effect$conf.low), "90 %" = effect$conf.high)
  )
  expect_equal(c(vcov(study)), var(rowMeans(raw_paths(study, 1))))
})
