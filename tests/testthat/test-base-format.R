test_that("numbers are printed to three figures, each on its own", {
  expect_identical(format_number(c(1234.56, 0.012345, -2)), c("1,235", "0.0123", "-2"))
  expect_identical(format_percent(c(0.1234, NA)), c("12.3%", "NA"))
  expect_identical(format_tail(c(1e-4, 0.25)), c("< 0.001", "0.250"))
})

test_that("a long list says how much it leaves out", {
  expect_identical(listed_lines(c("a", "b", "c"), 2), c("  a", "  b", "  ... and 1 more"))
})
