test_that("work past a limit is refused before it starts, with the way out", {
  fit <- sgdlm(gdp_data())
  expect_refusal(
    predict(fit, 1000, draws = 1e7), "above the limit of 8 GB. Lower `h`", "sgdlm_error_limit"
  )
  expect_refusal(
    counterfactual(
      gdp_data(), 1990, controls = "AUS", graph = list(), spec = gdp_spec(), draws = 1e7
    ),
    "Lower `draws`", "sgdlm_error_limit"
  )
  ring <- named_parents(as.list(c(2:5001, 1)), paste0("y", 1:5001))
  expect_refusal(
    sgdlm(matrix(1:2, 2, 5001), ring, method = "importance"), "component of 5001 series",
    "sgdlm_error_limit"
  )
  rlang::local_options(sgdlm.max_bytes = 10000)
  expect_refusal(sgdlm(gdp_data()), "Keep less with `history`", "sgdlm_error_limit")
})
