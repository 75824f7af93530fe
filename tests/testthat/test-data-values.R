test_that("values that cannot be modelled name their place", {
  with_value <- function(value, ...) data_from_long(within(input_long(), y[9] <- value), ...)
  expect_input_error(with_value(Inf), "\"b\" at time 2003 is Inf")
  expect_input_error(with_value(-1e200), "\"b\" at time 2003 is -1e\\+200")
  expect_input_error(with_value(0, transform = "log"), "\"b\" at time 2003 is 0.*above 0")
  expect_input_error(with_value(-1, transform = "log_diff"), "above 0")
})

test_that("constant and empty series are named, on the model's scale", {
  x <- input_values()
  named <- function(code, message) {
    suppressMessages(classes = "sgdlm_note_missing", {
      expect_message(code, message, class = "sgdlm_note_constant")
    })
  }
  named(sgdlm_data(cbind(x, c = 0, d = 5)), "\"c\", \"d\" are constant")
  named(sgdlm_data(cbind(x, c = c(NA, 1, NA, NA, NA, NA))), "\"c\" is constant")
  named(sgdlm_data(data.frame(x, c = NA)), "\"c\" is constant or wholly missing")
  named(sgdlm_data(cbind(x, c = 1:6 / 10), transform = "diff"), "\"c\".*after the transform")
  expect_input_error(
    without_notes(sgdlm_data(c(1, NA, 2, NA), transform = "diff")), "missing after"
  )
  expect_error(sgdlm(cbind(x, c = 0)), "\"c\" is constant", class = "sgdlm_error_constant")
})

test_that("ties, zeros, twins, small changes and extreme scales are kept", {
  a <- c(1, 0, 0, 2, 0, 0)
  x <- cbind(a, twin = a, near = 1 + 1e-9 * a, small = 1e-8 * a, large = 1e8 * a)
  expect_identical(expect_silent(sgdlm_data(x))$values, x)
})

test_that("missing values get a note and are not differenced across", {
  expect_message(
    data <- sgdlm_data(cbind(a = c(1, 2, NaN, 7, 9)), 2001:2005, transform = "diff"),
    "1 missing value.*\"a\".*2003",
    class = "sgdlm_note_missing"
  )
  expect_identical(data$values[, 1], c(NA, 1, NA, NA, 2))
  expect_false(any(is.nan(data$values), is.nan(data$original)))
})
