test_that("gaps are not drawn over, and a value between two gaps shows", {
  figure <- autoplot(suppressMessages(sgdlm_data(c(1, 2, NA, 3, NA, 4, 5))))
  lines <- drawn(figure, "GeomLine")
  expect_equal(unname(split(lines$y, lines$group)), list(1:2, 4:5))
  expect_equal(drawn(figure, "GeomPoint")$y, 3)
})

test_that("heat maps print the public values", {
  moments <- joint_moments(plot_fit, 1989)
  expect_equal(
    tiles(autoplot(plot_fit, "gamma", time = 1989)),
    unname(round(moments$gamma[, c("DEU", "AUT", "NLD", "USA")], 2))
  )
  expect_equal(
    tiles(autoplot(plot_fit, "precision", time = 1989)),
    unname(round(2 * diag(5) - stats::cov2cor(moments$precision), 2))
  )
})
