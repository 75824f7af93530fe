test_that("the state at an earlier time is that of a fit that ends there", {
  y <- small_panel()
  run <- function(rows) sgdlm(y[rows, ], list(s01 = c("s03", "s02")), model_spec(0.9))
  early <- states(run(1:26), 15)
  expect_equal(early, states(run(1:15)))
  expect_identical(dimnames(early$s01$M), rep(list(c("intercept", "s03", "s02")), 2))
  expect_refusal(states(run(1:26), 1:2), "one time")
})

test_that("the states of many series print a head", {
  found <- states(plot_wide_fit)
  expect_length(found, 70)
  expect_lt(length(capture.output(print(found))), 25)
})
