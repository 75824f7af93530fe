test_that("a treatment column may hold flags or first times", {
  on <- c(0, 0, 0, 1, 1, 1, rep(0, 6))
  first <- function(time, never) rep(c(time, never), each = 6)
  columns <- list(
    on, on == 1, factor(ifelse(on == 1, "Yes", "No")), replace(on, on == 0, NA), first(2004, Inf),
    first(2004, NA), first(2004, 0), first("2004", ""), first(as.Date("2004-01-01"), NA),
    first(2004, 2050), ifelse(on == 1, "on", "off")
  )
  for (column in columns) {
    data <- data_from_long(cbind(input_long(), d = column), treatment = "d")
    expect_identical(treatment_rows(data), c(4L, NA))
  }
  expect_output(print(data), "a from 2004")
  dose <- cbind(input_long(), d = on * 1:12 / 10)
  expect_input_error(data_from_long(dose, treatment = "d"), "0.4, 0.5, 0.6 for series \"a\"")
  expect_input_error(sgdlm_data(input_wide(), treatment = "b"), "long data")
})
