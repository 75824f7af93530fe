test_that("a real effect outranks every placebo, and each placebo is the analysis again", {
  set.seed(1)
  y <- factor_panel(7, 30)
  y[25:30, 1] <- y[25:30, 1] + 25
  study <- counterfactual(y, 25, "s01", draws = 500, seed = 1)
  found <- placebo(study, draws = 500)
  ranks <- subset(found$ranks, measure == "effect")
  expect_identical(ranks$rank, c(1L, 1L))
  expect_identical(ranks$p_value, 1 / c(6, 7))

  in_space <- counterfactual(y[, -1], 25, "s03", draws = 500, seed = 1)
  expect_identical(
    subset(found$effects, series == "s03")$estimate, causal_effects(in_space)$estimate
  )
  in_time <- counterfactual(y[1:24, ], 14, "s01", draws = 500, seed = 1)
  expect_identical(
    subset(found$effects, intervention == 14)$average, causal_effects(in_time, "average")$estimate
  )
  expect_equal(
    subset(found$effects, intervention == 14)$discount, monitor(in_time)$log_bayes_factor
  )

  last <- subset(found$effects, type == "space" & step == 6)
  expect_equal(
    subset(found$alarms, type == "space")$share,
    c(mean(last$alarm), mean(plogis(last$discount) > 0.9), mean(plogis(last$counterfactual) > 0.9))
  )
  expect_silent(calibrated <- monitor(study, "counterfactual", placebo = found))
  rivals <- subset(found$effects, type != "real" & step == 6)$counterfactual
  expect_equal(
    calibrated$placebo_p[6],
    (1 + sum(rivals >= calibrated$log_bayes_factor[6])) / (1 + length(rivals))
  )
  expect_output(print(found), "false alarm")
})

test_that("placebos work with a user's graph, regressors and several treated series", {
  y <- small_panel()
  spec <- sgdlm_spec(lags = "s01", xreg = cos(1:26))
  study <- counterfactual(
    y, c(s01 = 21, s02 = 23), graph = list(s01 = "s03", s04 = "s01"), spec = spec, draws = 300,
    seed = 1
  )
  found <- placebo(study, time = 15, draws = 300)
  expect_identical(unique(found$effects$series), c("s01", "s02", "pooled", "s03", "s04"))
  expect_identical(subset(found$ranks, series == "pooled")$type, rep("time", 3))
  each <- monitor(study, by_series = TRUE, placebo = found)
  expect_identical(is.na(each$placebo_p[each$series == "s02"]), rep(c(TRUE, FALSE), c(2, 4)))
  expect_refusal(
    monitor(
      small_study(draws = 100),
      placebo = placebo(counterfactual(y, 21, "s02", draws = 100), "space", draws = 100)
    ),
    "not made from `x`"
  )
  expect_refusal(placebo(study, time = 21), "before the intervention")
  expect_refusal(placebo(study, series = "s01"), "must be controls")
  expect_refusal(
    placebo(counterfactual(y[, 1], 21, "y1", draws = 100), "space"), "no placebo to run"
  )
})
