test_that("clean data give the documented fields, with no note", {
  data <- expect_silent(data_from_long(input_long()))
  expect_s3_class(data, "sgdlm_data")
  expect_identical(
    unclass(data)[c("values", "original", "time", "transform", "frequency", "dropped")],
    list(
      values = input_values(), original = input_values(), time = 2001:2006, transform = "none",
      frequency = 1, dropped = 0L
    )
  )
  expect_identical(unserialize(serialize(data, NULL)), data)
})

test_that("transforms keep every row and the original", {
  x <- cbind(a = c(1, 2, 8))
  values <- function(transform) sgdlm_data(x, transform = transform)$values[, 1]
  expect_identical(values("log"), log(c(1, 2, 8)))
  expect_identical(values("diff"), c(NA, 1, 6))
  expect_equal(values("log_diff"), c(NA, log(2), log(4)))
  expect_identical(sgdlm_data(x, transform = "log_diff")$original, x)
  expect_input_error(sgdlm_data(x, transform = "sqrt"), "`transform` must be one of")
})

test_that("prepared data pass through, and are transformed at most once", {
  plain <- sgdlm_data(input_wide())
  logged <- sgdlm_data(input_wide(), transform = "log")
  expect_identical(sgdlm_data(logged), logged)
  expect_identical(sgdlm_data(logged, transform = "log"), logged)
  expect_identical(sgdlm_data(plain, transform = "log"), logged)
  expect_identical(sgdlm_data(plain, frequency = 4L)$frequency, 4)
  expect_input_error(sgdlm_data(logged, transform = "diff"), "already has the transform")
  expect_input_error(sgdlm_data(plain, time = "time"), "already an sgdlm_data")
  expect_input_error(sgdlm_data(plain, frequency = 0), "`frequency`")
  expect_input_error(sgdlm_data(sgdlm_data(c(1, 0, 2)), transform = "log"), "above 0")
})

test_that("altered or newer objects are refused", {
  data <- as_sgdlm_data(input_values())
  expect_identical(as_sgdlm_data(data), data)
  changes <- list(
    list(values = data$values[-1, ]), list(values = unname(data$values)), list(values = NULL),
    list(values = "a"), list(original = data$original[, 1]), list(time = 1:2),
    list(transform = "sqrt"), list(frequency = NA), list(dropped = -1L), list(index = NULL),
    list(format_version = 99L)
  )
  for (change in changes) {
    altered <- utils::modifyList(data, change)
    expect_error(as_sgdlm_data(altered), "`data`", class = "sgdlm_error_format")
  }
  expect_input_error(as_sgdlm_data(list(1), "panel"), "`panel` must be a data frame")
})

test_that("order, missing cells and scale never change what is read", {
  set.seed(1)
  for (trial in 1:25) {
    n <- sample(8:20, 1)
    names <- sample(letters, sample(5, 1))
    truth <- matrix(exp(rnorm(n * length(names))), n, dimnames = list(NULL, names))
    scales <- rep(sample(c(1e-8, 1, 1e8), length(names), TRUE), each = n)
    truth[row(truth) > 3 & row(truth) < n & runif(length(truth)) < 0.25] <- NA
    long <- data.frame(
      when = 1990L + c(row(truth)), unit = factor(names[col(truth)], names), y = c(truth * scales)
    )
    long <- long[!is.na(long$y) | runif(nrow(long)) < 0.5, ]
    data <- without_notes(data_from_long(long[sample(nrow(long)), ], transform = "log_diff"))
    expect_identical(data$original, truth * scales)
    expect_identical(data$time, 1990L + seq_len(n))
    expect_equal(data$values, rbind(NA, diff(log(truth))))
    shuffle <- sample(n)
    wide <- data.frame(year = data$time, data$original)[shuffle, ]
    expect_same_data(without_notes(sgdlm_data(wide, transform = "log_diff")), data)
  }
})
