test_that("factors show their paths, shares, loadings and scores", {
  implied <- factors(plot_study, draws = 200, seed = 1)
  first <- implied$paths[implied$paths$factor == 1, ]
  expect_bands(autoplot(implied, factor = 1), cbind(first, series = "1"))
  expect_equal(drawn(autoplot(implied, factor = 1), "GeomVline")$xintercept, 1990)
  shares <- subset(implied$shares, level == 0.5)
  expect_equal(drawn(autoplot(implied, "shares"), "GeomLine")$y, shares$estimate)
  for (type in c("loadings", "scores")) {
    values <- tiles(autoplot(implied, type, time = 1989))
    expect_setequal(values[values != 0], round(subset(implied[[type]], time == 1989)$estimate, 2))
  }
  expect_error(autoplot(implied, "scores", time = 1900), class = "sgdlm_error_time")
})
