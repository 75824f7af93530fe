test_that("years are never closed up, however many are skipped", {
  expect_identical(without_notes(data_at_times(c(1990L, 1991L, 1999L, 2010L)))$time, 1990:2010)
})

test_that("an absurd grid is refused", {
  expect_error(data_at_times(c(1, 2, 3, 1e12)), "3 to 1000000000000", class = "sgdlm_error_limit")
})
