test_that("nowcasts are the conditional forecasts before the intervention, and the paths after", {
  y <- small_panel()
  data <- sgdlm_data(apply(y, 2, cumsum), transform = "diff")
  study <- counterfactual(
    data, 21, "s01", graph = list(s01 = "s02"), spec = model_spec(), draws = 40000, seed = 1
  )
  table <- nowcasts(study, "original")
  state <- states(study, 14)$s01
  x <- c(1, y[15, 2])
  exact <- sum(y[1:14, 1], x * state$m) +
    sqrt(state$s + drop(x %*% state$M %*% x)) * qt(c(0.05, 0.5, 0.95), state$n)
  expect_lt(max(abs(unlist(table[table$time == 15, bounds]) - exact)), 0.05)
  expect_identical(
    table$estimate[table$treated], causal_effects(study, scale = "original")$counterfactual
  )
})
