test_that("PIT values are uniform on data from the model, and scores add them up", {
  set.seed(5)
  parents <- list(2L, c(1L, 3L), integer())
  fit <- sgdlm(model_panel(parents, 300, 0.98), named_parents(parents), model_spec(0.98), seed = 1)
  table <- one_step(fit, draws = 2000, seed = 1)
  for (pit in split(table$pit, table$series)) expect_lt(uniform_distance(pit), 1.95)
  scores <- forecast_scores(fit, 101:300, draws = 2000, seed = 1)
  expect_equal(scores$log_score, mean(diagnostics(fit)$log_pred[101:300]))
  expect_equal(
    scores$coverage, mean(abs(table$pit[table$time > 100] - 0.5) < 0.45), tolerance = 0.005
  )
})

test_that("a one-step forecast is the forecast from the data before it", {
  y <- small_panel()
  graph <- list(s01 = "s02", s02 = "s01")
  spec <- model_spec(0.95, lags = 1)
  fit <- sgdlm(y, graph, spec, "analytic")
  earlier <- sgdlm(y[1:19, ], graph, spec, "analytic")
  expect_equal(
    one_step(fit, 20, seed = 1)[bounds], predict(earlier, seed = 1)[bounds], ignore_attr = TRUE
  )
  m <- lapply(bare_states(earlier), `[[`, "m")
  own <- vapply(1:4, function(j) m[[j]][1] + m[[j]][2] * y[19, j], 0)
  exact <- solve(reference_system(list(2L, 1L, integer(), integer()))(c(m[[1]][3], m[[2]][3])), own)
  expect_equal(subset(fitted(fit), time == 20)$fitted, exact)
  expect_equal(subset(residuals(fit), time == 20)$residual, unname(y[20, ]) - exact)
})
