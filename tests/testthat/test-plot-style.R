test_that("names stay text", {
  names <- c("a^2 {b}", "50% `c`")
  y <- `colnames<-`(plot_gdp$values[-1, 1:2], names)
  odd <- sgdlm(y, stats::setNames(list(names[2]), names[1]))
  expect_equal(panels(autoplot(odd, "volatility")), names)
  expect_equal(drawn(autoplot(odd, "graph"), "GeomLabel")$label, names)
})

test_that("panel titles are wrapped and cut to fit", {
  expect_identical(panel_titles("Alabama: Arkansas", 4), "Alabama:\nArkansas")
  expect_lte(nchar(panel_titles(strrep("a", 40), 4)), 17)
})
