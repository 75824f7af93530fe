test_that("models are named after whichever of graph and specification varies", {
  y <- small_panel()
  graphs <- list(none = list(), list(s01 = "s02"))
  expect_named(sgdlm_bma(y, graphs)$fits, c("none", "graph 2"))
  expect_named(sgdlm_bma(y, spec = list(a = model_spec(), a = model_spec(0.9)))$fits, c("a", "a.1"))
})

test_that("each model has its own random stream, and all start after the longest lag", {
  specs <- list(model_spec(), model_spec(), model_spec(lags = 3))
  average <- sgdlm_bma(
    small_panel(), list(s01 = "s02", s02 = "s01"), specs, method = "importance", draws = 200
  )
  expect_identical(unname(vapply(average$fits, nobs, 0L)), rep(23L, 3))
  expect_false(logLik(average$fits[[1]]) == logLik(average$fits[[2]]))
})
