test_that("a skipped period is blank in values and treatment, and carries its covariates", {
  long <- cbind(input_long(), x = (1:12)^2, on = c(0, 0, 0, 1, 1, 1, rep(0, 6)))
  long <- long[long$when != 2003, ]
  read <- function(rows) data_from_long(rows, covariates = "x", treatment = "on")
  data <- without_notes(read(long))
  expect_identical(data$values, input_values()[c(1, 2, NA, 4:6), ])
  expect_identical(data$treatment[, "a"], c(FALSE, FALSE, NA, TRUE, TRUE, TRUE))
  expect_identical(data$covariates$x[, "b"], c(7, 8, 8, 10, 11, 12)^2)
  early <- long$when < 2003
  expect_identical(without_notes(append_data(read(long[early, ]), long[!early, ])), data)
})
