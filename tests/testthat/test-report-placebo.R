test_that("a placebo prints, and returns itself invisibly", {
  placebos <- placebo(small_study(draws = 200), "space", draws = 200)
  expect_output(shown <- withVisible(print(placebos)), "false alarm")
  expect_identical(shown, list(value = placebos, visible = FALSE))
})

test_that("the words follow the ranks", {
  told <- function(rank, out_of, series = "DEU", type = "space") {
    report_ranks(data.frame(series, type, rank, out_of, p_value = rank / out_of), 1 - 0.9)
  }
  expect_match(told(2, 20), "DEU stands out against 19 controls.*ranks 2 of 20 \\(p = 0.1\\)")
  expect_match(told(3, 20), "does not stand out")
  expect_match(told(1, 5, type = "time"), "the strongest against 4 false dates.*So few")
  expect_match(told(c(1, 9), 20, c("A", "B")), "1 of the 2 treated series stands out.*: A\\.$")
  expect_match(told(c(1, 1, 3), 6, c("A", "B", "pooled"), "time"), "^The pooled effect does not")
})
