test_that("false dates make up for few controls, and end before the intervention", {
  set.seed(1)
  panel <- first_panel(walk_panel(4, 50), 41)
  expect_identical(false_windows(panel, 25, 26), list())
  windows <- false_windows(panel, 3, 4)
  expect_length(windows, 5)
  expect_identical(max(unlist(windows)), 40L)
})

test_that("errors grow with the series as far as the variants in logs have weight", {
  centre <- cbind(c(1, 3), c(1, 3))
  expect_equal(error_profile(centre, c(0, 1)), cbind(1, c(0.5, 1.5)))
})
