test_that("paths are stretched about their median by horizon, and strays are pulled in", {
  average <- as_average(sgdlm(lh))
  paths <- matrix(c(1:100, 1e6), 101, 3)
  expect_identical(calibrated_paths(paths, average, 1), paths)
  average$spread <- c(1, 2)
  found <- calibrated_paths(paths, average, 1)
  expect_equal(found[61, ], c(61, 71, 71))
  expect_equal(found[101, 1], 51 + 6 * 45)
})
