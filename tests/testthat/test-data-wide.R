clean <- sgdlm_data(input_wide())

test_that("series are not mistaken for row numbers", {
  x <- cbind(1:4, c(2, 7, 1, 8))
  expect_identical(colnames(sgdlm_data(as.data.frame(x))$values), c("V1", "V2"))
  named <- data.frame(X = 1:4, Y = x[, 2])
  expect_identical(colnames(sgdlm_data(named, value = c("X", "Y"))$values), c("X", "Y"))
  expect_message(regressor_rows(named, clean, 2001:2004), "\"X\".*left out")
})

test_that("`value` picks columns of wide data", {
  wide <- cbind(input_wide(), note = "text")
  expect_identical(sgdlm_data(wide, value = c("b", "a"))$values, input_values()[, 2:1])
  expect_input_error(sgdlm_data(wide), "\"note\".*holds text")
})
