data <- sgdlm_data(input_wide(), transform = "diff")

test_that("slices keep the values they had", {
  expect_same_data(head_data(data, 4), sgdlm_data(input_wide()[1:4, ], transform = "diff"))
  expect_identical(future_times(head_data(data, 1), 2), 2002:2003)
  trimmed <- trim_data(trim_data(data, 4), 1)
  expect_identical(trimmed$values, data$values[6, , drop = FALSE])
  expect_identical(trimmed$dropped, 5L)
  expect_identical(time_rows(as_sgdlm_data(trimmed), 2006, "when"), 1L)
  expect_identical(trim_data(data, Inf), data)
  expect_same_data(select_series(data, 2), sgdlm_data(input_wide()[-2], transform = "diff"))
})
