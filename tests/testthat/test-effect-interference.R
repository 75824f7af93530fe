test_that("interference shows in the control that moved", {
  y <- small_panel()
  y[21:26, 4] <- y[21:26, 4] + 8
  last <- subset(interference(small_study(y)), time == 26)
  expect_identical(last$series[last$probability > 0.9], "s04")
  # Only the treated series' child has a mean that the OAM moves.
  means <- interference(small_study(draws = 10000))
  expect_gt(max(abs(means$estimate[means$series == "s03"])), 0.5)
  expect_lt(max(abs(means$estimate[means$series != "s03"])), 0.03)
  expect_refusal(interference(counterfactual(y, 21, colnames(y), draws = 100)), "no controls")
})
