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

test_that("fits and averages print and summarise", {
  graphs <- list(empty = list(), linked = list(s03 = c("s02", "s04")))
  average <- sgdlm_bma(small_panel(), graphs)
  expect_output(print(average), "Most probable: linked (1.00), with 2 edges", fixed = TRUE)
  found <- summary(average)
  expect_identical(found$series$parents, c("none", "none", "s02, s04", "none"))
  expect_equal(found$series$volatility[3], sqrt(states(average)$s03$s))
  expect_output(print(summary(average$fits$empty)), "4 series, 26 times (1 to 26)", fixed = TRUE)
})

test_that("draws reach the posterior package", {
  skip_if_not_installed("posterior")
  study <- small_study(draws = 500)
  draws <- posterior::as_draws(study, "cumulative")
  expect_identical(posterior::ndraws(draws), 500L)
  expect_equal(median(draws[, "effect[s01,26]"]), causal_effects(study, "cumulative")$estimate[6])
  expect_s3_class(posterior::as_draws_df(study), "draws_df")

  # Weighted draws on a cycle have the moments that the closed form gives.
  fit <- study$oam$fits[[1]]
  draws <- unclass(posterior::as_draws(fit, time = 6, series = "s01", draws = 2e5, seed = 1))
  expect_identical(
    colnames(draws), c("coef[s01,intercept]", "coef[s01,s02]", "coef[s01,s03]", "sigma[s01]")
  )
  sample <- list(theta = unname(draws[, 1:3]), lambda = draws[, 4]^-2)
  expect_equal(
    reference_decouple(sample, rep(1 / 2e5, 2e5)), bare_states(fit, 6)[[1]], tolerance = 0.02
  )

  forecast <- predict(fit, 2, draws = 100, seed = 1)
  expect_equal(
    c(posterior::as_draws(forecast)[, "forecast[s03,28]"]), forecast_draws(forecast)[, 2, "s03"]
  )
})
