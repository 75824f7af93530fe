test_that("states lie end to end, each as n, s, m and the lower triangle of M", {
  at <- state_layout(c(1L, 2L))
  expect_equal(at[c("df", "variance", "mean", "diagonal")], list(
    df = c(1, 5), variance = c(2, 6), mean = c(3, 7, 8), diagonal = c(4, 9, 11)
  ))
})

test_that("a model's parents are its graph's, and not its lags", {
  fit <- sgdlm(small_panel(), list(s01 = c("s04", "s02")), sgdlm_spec(lags = "s03"))
  expect_identical(model_parents(fit$model), list(c(4L, 2L), integer(), integer(), integer()))
})
