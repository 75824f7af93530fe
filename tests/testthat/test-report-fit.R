test_that("fits and averages print and summarise", {
  graphs <- list(empty = list(), linked = list(s03 = c("s02", "s04")))
  average <- sgdlm_bma(small_panel(), graphs)
  expect_output(print(average), "Most probable: linked (1.00), with 2 edges", fixed = TRUE)
  found <- summary(average)
  expect_identical(found$series$parents, c("none", "none", "s02, s04", "none"))
  expect_equal(found$series$volatility[3], sqrt(states(average)$s03$s))
  expect_output(print(summary(average$fits$empty)), "4 series, 26 times (1 to 26)", fixed = TRUE)
})
