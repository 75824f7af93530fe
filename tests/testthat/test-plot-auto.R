test_that("the first figure is of one-step forecasts, and the others can be asked for", {
  figure <- autoplot(mixed_fit(), time = 2013.5 + 0:1 / 4, draws = 100, seed = 1)
  expect_match(figure$labels$subtitle, "One-step")
  expect_match(autoplot(mixed_fit(), "models")$labels$subtitle, "probabilit")
})
