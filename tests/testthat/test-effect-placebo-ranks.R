test_that("the real effect is ranked among placebos after as many times", {
  effects <- data.frame(
    type = rep(c("real", "space", "space", "time"), c(2, 2, 2, 1)),
    series = c("a", "a", "b", "b", "c", "c", "a"), step = c(1, 2, 1, 2, 1, 2, 1),
    size = c(1, 3, 9, 2, 0, 4, 2), discount = 0, counterfactual = NA
  )
  ranks <- subset(placebo_ranks(effects), measure == "effect")
  expect_identical(ranks$type, c("space", "time"))
  expect_identical(ranks$rank, c(2L, 2L))
  expect_equal(ranks$p_value, c(2 / 3, 1))
})
