test_that("a treatment column may hold flags or first times", {
  on <- c(0, 0, 0, 1, 1, 1, rep(0, 6))
  first <- function(time, never) rep(c(time, never), each = 6)
  columns <- list(
    on, on == 1, factor(ifelse(on == 1, "Yes", "No")), replace(on, on == 0, NA), first(2004, Inf),
    first(2004, NA), first(2004, 0), first("2004", ""), first(as.Date("2004-01-01"), NA),
    first(2004, 2050)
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

test_that("covariates follow their cells, are differenced with the data and carry over gaps", {
  long <- cbind(input_long(), x = (1:12)^2)
  read <- function(rows, ...) data_from_long(rows, covariates = "x", ...)
  expect_identical(series_covariates(read(long[c(6:1, 12:7), ]), 2), cbind(x = (7:12)^2))
  changes <- read(long, transform = "log_diff")
  expect_identical(changes$covariates$x[, "a"], c(0, 3, 5, 7, 9, 11))
  early <- trim_data(read(long[long$when < 2005, ], transform = "log_diff"), 1)
  expect_identical(append_data(early, long[long$when >= 2005, ]), trim_data(changes, 3))
  expect_input_error(append_data(early, long[long$when >= 2005, 1:3]), "lacks the covariate \"x\"")
  expect_message(data <- read(within(long, x[c(1, 4)] <- NA)), "\"x\" of series \"a\" at time 2001")
  expect_identical(data$covariates$x[, "a"], c(4, 4, 9, 9, 25, 36))
  expect_input_error(read(within(long, x[8] <- Inf)), "\"b\" at time 2002 is infinite")
  expect_input_error(read(within(long, x <- unit)), "\"x\".*model.matrix")
  expect_input_error(read(within(long, x[2] <- "1,5")), "time 2002 has a covariate, \"x\"")
})
