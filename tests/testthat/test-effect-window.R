test_that("a window's totals come from the paths within it", {
  study <- small_study()
  effect <- t(study$data$values[23:25, 1] - t(raw_paths(study, 1)[, 3:5]))
  within <- causal_effects(study, "cumulative", window = c(23, 25))
  expect_equal(within$time, 23:25)
  expect_quantiles(within, t(apply(effect, 1, cumsum)))
  expect_equal(
    causal_effects(study, "average", window = c(23, 25))$estimate[3], median(rowMeans(effect))
  )
  expect_equal(causal_effects(study, "mean", window = 24)$time, 24)
  expect_equal(causal_effects(study, window = c(5, Inf)), causal_effects(study))
  expect_equal(causal_effects(study, window = c(NA, 22))$time, 21:22)
})

test_that("a window takes times in the forms of an intervention, and skips later cohorts", {
  y <- ts(small_panel(), start = c(2000, 1), frequency = 4)
  study <- counterfactual(
    y, list(s01 = c(2005, 1), s02 = c(2006, 1)),
    graph = list(s01 = "s03", s02 = "s03"), draws = 200, seed = 1
  )
  year <- causal_effects(study, window = "2005")
  expect_equal(year$time, 2005 + 0:3 / 4)
  expect_equal(unique(year$series), "s01")
  expect_equal(causal_effects(study, window = list(c(2005, 1), c(2005, 4))), year)
  pooled <- causal_effects(study, "cumulative", pool = TRUE, window = c("2005Q4", "2006Q1"))
  expect_equal(pooled$observed[2], sum(y[24:25, 1], y[25, 2]))
})

test_that("a window that holds no treated time is refused", {
  study <- small_study()
  expect_input_error(causal_effects(study, window = c(3, 9)), "before the intervention at 21")
  expect_input_error(causal_effects(study, window = c(25, 22)), "first time first")
  expect_input_error(causal_effects(study, window = c(22, 99)), "outside the data")
  expect_input_error(causal_effects(study, window = 21:23), "a first and a last")
})
