test_that("without discounting, coefficients are those of ridge regression", {
  y <- small_panel()
  fit <- sgdlm(y, list(s01 = "s02"), model_spec())
  x <- cbind(1, y[1:20, "s02"])
  ridge <- solve(crossprod(x) + diag(c(1, 10)), crossprod(x, y[1:20, "s01"]))
  table <- subset(coef(fit, 20), series == "s01")
  expect_equal(table$estimate, c(ridge))
  expect_identical(table$term, c("intercept", "s02"))
})
