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

test_that("every format of draws takes the arguments of as_draws(), and names any it ignores", {
  skip_if_not_installed("posterior")
  study <- small_study(draws = 200)
  for (format in paste0("as_draws_", c("array", "df", "list", "matrix", "rvars"))) {
    convert <- getExportedValue("posterior", format)
    expect_identical(
      convert(study, type = "cumulative"), convert(posterior::as_draws(study, "cumulative"))
    )
    for (x in list(study$oam, study$oam$fits[[1]])) {
      expect_identical(
        convert(x, time = 6, series = "s02", draws = 100, seed = 1),
        convert(posterior::as_draws(x, 6, "s02", 100, 1))
      )
    }
    expect_warning(convert(study, typ0 = "average"), "`typ0`", class = "sgdlm_warning_ignored")
  }
})
