test_that("pooling adds each series from its own date, and skips missing outcomes", {
  y <- small_panel()
  y[25, 2] <- NA
  data <- quietly(sgdlm_data(y))
  expect_message(
    study <- counterfactual(
      data, c(s01 = 21, s02 = 24), graph = list(s02 = "s01"), spec = model_spec(), draws = 1000
    ),
    "\"s02\" has missing outcomes"
  )
  second <- causal_effects(study, series = "s02")
  expect_identical(is.na(second$estimate), c(FALSE, TRUE, FALSE))
  expect_false(anyNA(second$counterfactual))
  effect <- y[21:26, 1] - t(raw_paths(study, 1))
  effect[c(4, 6), ] <- effect[c(4, 6), ] + y[c(24, 26), 2] - t(raw_paths(study, 2)[, -2])
  expect_quantiles(causal_effects(study, pool = TRUE), t(effect))
  expect_quantiles(
    causal_effects(study, "average", pool = TRUE), t(apply(effect, 2, cumsum) / c(1, 2, 3, 5, 6, 8))
  )
})
