test_that("the real analysis is in colour among its placebos", {
  checks <- placebo(plot_study, time = 1985, series = c("NLD", "BEL"), draws = 200)
  real <- checks$effects$type == "real"
  lines <- drawn(autoplot(checks), "GeomLine")
  expect_equal(lines$y[lines$colour == "grey65"], checks$effects$average[!real])
  expect_equal(lines$y[lines$colour != "grey65"], rep(checks$effects$average[real], 2))
  figure <- autoplot(checks, "monitor", comparison = "counterfactual")
  expect_setequal(drawn(figure, "GeomLine")$y, checks$effects$counterfactual)
  expect_match(caption(figure), "just for having more data")
  expect_match(caption(autoplot(plot_study, "monitor", placebo = checks)), "placebo p-value")
})
