test_that("a prior that is not positive definite is refused", {
  expect_refusal(sgdlm_prior(coef_var = matrix(c(1, 2, 2, 1), 2)), "positive definite")
  expect_refusal(sgdlm_prior(coef_var = c(1, -1)), "`coef_var` must be a positive number")
  expect_refusal(sgdlm_prior(intercept_var = 0), "`intercept_var`")
  expect_refusal(sgdlm_prior(df = Inf), "`df`")
  expect_refusal(sgdlm_prior(variance = NA), "`variance`")
})
