test_that("undoing each transform gives back the data", {
  original <- cbind(a = c(4, 5, 3, 8))
  for (transform in c("none", "log", "diff", "log_diff")) {
    data <- sgdlm_data(original, transform = transform)
    back <- untransform(t(observed_values(data, "model")[-1, ]), transform, original[1])
    expect_equal(c(back), c(5, 3, 8))
  }
})
