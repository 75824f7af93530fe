test_that("a discount lies above 0 and at most at 1", {
  expect_identical(sgdlm_discount(state = 1L)$state, 1)
  for (bad in list(0, 1.01, NA, "0.9")) {
    expect_refusal(sgdlm_discount(volatility = bad), "`volatility`")
  }
  expect_refusal(sgdlm_discount(form = "blocks"), "`form`")
})
