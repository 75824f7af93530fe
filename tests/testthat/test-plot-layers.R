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

test_that("only first estimates that dwarf the rest are left out", {
  table <- data.frame(estimate = 0, conf.low = 0, conf.high = c(50, 9, 4, 1, 1, 1, 1, 3))
  expect_equal(which(is.na(without_first_guesses(table)$estimate)), 1:2)
})
