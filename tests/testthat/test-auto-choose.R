test_that("an undecided series follows the others, and a decided one does not", {
  scores <- rbind(c(0, -100), c(0, -100), c(0, 0), c(-20, 0), c(-5, 0))
  weights <- option_weights(scores, c(TRUE, TRUE, TRUE, TRUE, FALSE))
  expect_equal(weights[3, 1], plogis(1))
  expect_gt(weights[4, 2], 0.99)
  expect_equal(weights[5, ], c(1, 0))
})

test_that("options are dealt in proportion to their weights, the best first", {
  dealt <- deal_choices(list(a = rbind(c(0.25, 0.75, 0), c(0.125, 0.375, 0.5))), 8, 1:2)
  rows <- vapply(dealt, `[[`, integer(2), "a")
  expect_equal(rows[, 1], 2:3)
  expect_equal(t(apply(rows, 1, tabulate, 3)), rbind(c(2, 6, 0), c(1, 3, 4)))
})

test_that("a leading series is found", {
  set.seed(1)
  lead <- rnorm(121)
  y <- cbind(follower = c(0, 0.9 * lead[-121]) + 0.3 * rnorm(121), lead)
  y[121, "lead"] <- 2
  expect_equal(predict(auto_sgdlm(y, seed = 1), seed = 1)$estimate[1], 1.8, tolerance = 0.2)
})
