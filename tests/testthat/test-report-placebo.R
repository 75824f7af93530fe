test_that("a placebo prints, and returns itself invisibly", {
  placebos <- placebo(small_study(draws = 200), "space", draws = 200)
  expect_output(shown <- withVisible(print(placebos)), "false alarm")
  expect_identical(shown, list(value = placebos, visible = FALSE))
})
