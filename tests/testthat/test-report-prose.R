test_that("the report gives the direction of a clear effect, and no verdict without one", {
  told <- function(shift) {
    y <- small_panel()
    y[21:26, 1] <- y[21:26, 1] + shift
    paste(capture.output(print(summary(small_study(y, draws = 500)))), collapse = " ")
  }
  expect_match(told(0), "a\\s+rise")
  expect_match(told(-10), "a\\s+fall")
  expect_match(told(-5), "includes\\s+zero")
})
