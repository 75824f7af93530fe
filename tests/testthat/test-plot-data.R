test_that("series are drawn in panels, or in colour over the others", {
  expect_equal(drawn(autoplot(plot_gdp), "GeomLine")$y, c(plot_gdp$values[-1, ]))
  lines <- drawn(autoplot(plot_gdp, "DEU"), "GeomLine")
  expect_equal(lines$y[lines$colour != "grey65"], unname(plot_gdp$values[-1, "DEU"]))
  expect_equal(sum(lines$colour == "grey65"), 4 * 33)
})
