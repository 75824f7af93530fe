first <- sgdlm_data(input_wide()[1:4, ], transform = "log_diff")
whole <- sgdlm_data(input_wide(), transform = "log_diff")

test_that("appending equals one call, for every index, across a gap and after trimming", {
  for (case in regular_indexes()) {
    time <- case[[1]]
    x <- input_values(12)
    part <- function(rows) new_table(time = take_times(time, rows), a = x[rows, 1], b = x[rows, 2])
    read <- function(rows) without_notes(sgdlm_data(part(rows), transform = "log_diff"))
    start <- read(1:7)
    expect_same_data(expect_silent(append_data(start, part(8:12))), read(1:12))
    expect_same_data(append_data(start, x[8:12, ]), read(1:12))
    expect_message(later <- append_data(trim_data(start, 1), part(12:10)), "skips 2 periods")
    expect_same_data(later, trim_data(read(c(1:7, 10:12)), 6))
  }
})

test_that("new rows come in any form, with series in any order", {
  x <- input_values()
  forms <- list(
    input_wide()[6:5, 3:1], x[5:6, 2:1], unname(x[5:6, ]), as.data.frame(x[5:6, ]),
    ts(x[5:6, ], start = 2005), sgdlm_data(input_wide()[5:6, ], transform = "log"),
    data.frame(date = c("2005-06-30", "2006-06-30"), x[5:6, ])
  )
  for (form in forms) expect_same_data(append_data(first, form), whole)
  expect_same_data(append_data(append_data(first, x[5, 2:1]), c(time = 2006, x[6, ])), whole)
  expect_same_data(append_data(sgdlm_data(c(1, 3)), c(2, 2)), sgdlm_data(c(1, 3, 2, 2)))
  picked <- sgdlm_data(input_wide()[1:4, ], value = "b")
  expect_identical(append_data(picked, input_wide()[5:6, ])$values, x[, "b", drop = FALSE])
})

test_that("a ts joins up exactly", {
  for (frequency in c(4, 12, 7, 52.18)) {
    x <- ts(input_values(40), start = c(1983, 2), frequency = frequency)
    start <- sgdlm_data(window(x, end = time(x)[17]))
    expect_same_data(append_data(start, window(x, start = time(x)[18])), sgdlm_data(x))
    expect_same_data(append_data(start, x[18:40, ]), sgdlm_data(x))
  }
})

test_that("long rows may leave series out, and new values may all be missing", {
  long <- input_long()
  start <- data_from_long(long[long$when < 2006, ])
  expect_same_data(append_data(start, long[12, ]), without_notes(data_from_long(long[-6, ])))
  expect_same_data(append_data(start, input_wide()[6, ]), data_from_long(long))
  for (empty in list(c(a = NA, b = NA), data.frame(when = 2006, unit = "a", y = NA))) {
    expect_identical(append_data(start, empty)$values[6, ], c(a = NA_real_, b = NA_real_))
  }
  expect_input_error(append_data(start, long[12, -3]), "lacks the column \"y\"")
})

test_that("trading days and uneven times stay consecutive", {
  uneven <- c(1, 2, 3, 4, 5, 6, 7, 8.3, 10, 10.9, 12, 15)
  into_weekend <- as.Date("2021-03-01") + 0:11
  for (case in list(list(trading_days(), 4), list(uneven, 7), list(into_weekend, 5))) {
    wide <- input_wide(case[[1]])
    old <- seq_len(case[[2]])
    joined <- without_notes(append_data(sgdlm_data(wide[old, ]), wide[-old, ]))
    expect_same_data(joined, without_notes(sgdlm_data(wide)))
  }
})

test_that("bad new rows are refused", {
  add <- function(...) append_data(first, data.frame(...))
  expect_input_error(add(time = 2004, a = 1, b = 1), "starts at 2004.*last time, 2004")
  expect_input_error(add(time = 2005, a = 1), "lacks series \"b\"")
  expect_input_error(add(time = 2005, a = 1, B = 1), "unknown series, \"B\". Did you mean \"b\"")
  expect_input_error(add(time = 2005, a = 1, b = 0), "`newdata`, series \"b\" at time 2005 is 0")
  expect_input_error(add(time = 2004.5, a = 1, b = 1), "spacing.*next time is 2005")
  expect_input_error(add(time = 20050, a = 1, b = 1), "too many")
  expect_input_error(add(time = c("2005-01", "2005-02"), a = 1, b = 1), "shares a period")
  expect_input_error(append_data(first, 1:3), "3 unnamed columns")
  monthly <- data_at_times(c("2020-11", "2020-12"))
  expect_input_error(append_data(monthly, input_wide("2021Q1")), "more than one period")
})
