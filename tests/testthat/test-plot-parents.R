test_that("figures show the parents of each time", {
  fit <- switched_fits()$after
  bars <- autoplot(fit, "parents", series = "s01")$data
  expect_equal(bars$time[bars$parent == "s03"], c(61, 120))
  expect_equal(as.list(graph_at(fit, 60, NULL, "cfm")), as.list(switched_fits()$before$graph))
  figure <- autoplot(fit, "coefficients", series = "s01", smooth = TRUE)
  expect_setequal(figure$data$term, c("intercept", "s02", "s03", "s04"))
  expect_match(figure$labels$subtitle, "^Smoothed")
  expect_refusal(autoplot(fit, "parents", series = "s02"), "no parents")
})
