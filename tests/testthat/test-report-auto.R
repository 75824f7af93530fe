test_that("the summary says what was chosen, and its parts make the first model again", {
  chosen <- summary(mixed_fit())
  expect_equal(chosen$series$scale, c("log", "given", "given", "given"))
  expect_equal(chosen$series$seasons, c("4", "none", "none", "none"))
  expect_output(print(chosen), "1 in logarithms, 1 with seasons")
  fit <- auto_sgdlm(cbind(mdeaths, fdeaths)[1:30, ], seed = 1)
  chosen <- summary(fit)
  again <- sgdlm(chosen$data, chosen$graph, chosen$spec)
  expect_equal(
    predict(again, seed = 1)$estimate, predict(fit$fits[[1]], seed = 1)$estimate,
    tolerance = 0.03
  )
  expect_equal(one_step(again, 30, seed = 1)$observed, c(mdeaths[30], fdeaths[30]))
})
