test_that("series are pooled if they were alike in size before the intervention", {
  judged <- function(factor, pool = NULL, rows = 1:26) {
    y <- small_panel()
    y[rows, 1] <- factor * y[rows, 1]
    is_pooled(list(data = sgdlm_data(y), start = c(21, 21)), 1:2, pool)
  }
  expect_true(judged(1))
  expect_false(judged(1000))
  expect_true(judged(1000, rows = 21:26))
  expect_true(judged(1000, pool = TRUE))
  expect_false(judged(1, pool = FALSE))
  expect_false(is_pooled(plot_study, 1, TRUE))
})
