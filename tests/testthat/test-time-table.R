set.seed(1)
quarters <- ts(cbind(a = rnorm(12), b = rnorm(12)), start = 1988, frequency = 4)

test_that("tables print a ts's times as periods, and keep them as numbers", {
  study <- counterfactual(
    quarters, c(1990, 3), "a", graph = list(a = "b"), spec = sgdlm_spec(), draws = 100, seed = 1
  )
  effects <- causal_effects(study)
  expect_identical(effects$time, c(1990.5, 1990.75))
  expect_s3_class(effects, "data.frame")
  tables <- list(
    effects, effects[1, c("time", "estimate")], monitor(study), nowcasts(study),
    as.data.frame(study$data), model_probs(study)
  )
  for (table in tables) expect_output(print(table), "1990 Q3")
  fit <- sgdlm(quarters, list(a = "b"))
  for (result in list(joint_moments(fit), spillover(fit, draws = 100), diagnostics(fit))) {
    expect_output(print(result), "1990 Q4")
  }
  expect_output(print(one_step(fit, draws = 100)), "1990 Q4")
  expect_output(print(predict(fit, draws = 100)), "1991 Q1")
  expect_output(print(simulate(fit, h = 1)), "1991 Q1")
})

test_that("codes print with their zeros, and other tables have no class of their own", {
  expect_output(print(as.data.frame(data_at_times(c(2020.09, 2020.1, 2020.11)))[2, ]), "2020.10")
  expect_identical(class(as.data.frame(sgdlm_data(input_wide()))), "data.frame")
})
