test_that("repeated names and times are refused", {
  expect_input_error(sgdlm_data(cbind(a = 1:3, a = 3:1)), "more than one column named \"a\"")
  expect_input_error(data_at_times(c(1, 2, 3, 2)), "time 2 twice, in rows 2 and 4")
  expect_input_error(data_at_times(c(1, NA, 3)), "missing in row 2")
})
