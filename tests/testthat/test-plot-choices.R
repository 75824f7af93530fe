test_that("of many series a few are shown, and the caption says so", {
  figures <- list(
    autoplot(plot_wide), autoplot(plot_wide_fit, "volatility"), autoplot(plot_wide_fit, draws = 100)
  )
  for (figure in figures) {
    expect_equal(panels(figure), paste0("y", 1:6))
    expect_match(caption(figure), "6 of 70 series")
  }
  expect_lte(length(panels(autoplot(plot_wide_fit, "coefficients"))), 16)
  expect_match(caption(autoplot(plot_wide, "y70")), "50 of 69")
  expect_equal(nrow(drawn(autoplot(plot_wide_fit, "graph"), "GeomLabel")), 30)
  expect_equal(nrow(drawn(autoplot(plot_wide_fit, "gamma"), "GeomTile")), 69)
  expect_null(drawn(autoplot(plot_wide_fit, "gamma"), "GeomText"))
})
