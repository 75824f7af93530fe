test_that("unreadable times say how to convert them", {
  expect_input_error(data_at_times(c("03/04/2020", "03/05/2020")), "ambiguous.*%d/%m/%Y")
  expect_input_error(sgdlm_data(data.frame(on = c("3.4.20", "3.5.20"), a = 1:2)), "%d.%m.%y")
  expect_input_error(data_at_times(c("2021-02-28", "2021-02-30")), "\"2021-02-30\"")
  expect_input_error(data_at_times(c("1990Q4", "1990Q5")), "\"1990Q5\"")
  expect_input_error(data_at_times(c("1990Q4", "1991-01")), "form of the first")
  expect_input_error(data_at_times(c("spring", "summer")), "cannot be read as a time")
  expect_input_error(data_at_times(c(1, Inf)), "impossible time")
  expect_input_error(data_at_times(c(TRUE, FALSE)), "class logical")
})

test_that("two readings are both shown, and one is taken only if it alone is evenly spaced", {
  expect_input_error(
    data_at_times(sprintf("01/%02d/2020", 1:12)),
    "2 January 2020.*%m/%d/%Y.*1 February 2020.*%d/%m/%Y"
  )
  expect_message(
    data <- data_at_times(sprintf("%d/1/%d", 1:12, rep(2020:2021, each = 12))),
    "read as 1 February 2020.*2 January 2020", class = "sgdlm_note_date_order"
  )
  expect_identical(data$frequency, 12)
  expect_input_error(data_at_times(c("13/01/2020", "01/14/2020")), "form of the first")
  expect_input_error(
    data_at_times(sprintf("%s-%02d", rep(c("Jan", "Feb"), c(31, 9)), c(1:31, 1:9))), "no year"
  )
})

test_that("later times are read in the form of the data", {
  wide <- input_wide(format(as.Date("2020-03-20") + 0:19, "%m/%d/%Y"))
  data <- expect_silent(append_data(sgdlm_data(wide[1:13, ]), wide[14:20, ]))
  expect_same_data(data, sgdlm_data(wide))
  expect_identical(time_rows(data, c("04/02/2020", "2020-04-03"), "when"), 14:15)
  wide <- input_wide(c(202150:202152, 202201:202203))
  expect_same_data(
    expect_silent(append_data(sgdlm_data(wide[1:3, ]), wide[4:6, ])), sgdlm_data(wide)
  )
})

test_that("the form of the data does not bend a time of another form", {
  quarters <- data_at_times(paste0("2010Q", 1:4))
  expect_identical(time_rows(quarters, list("2010-03", "2010-3", 201003), "when"), rep(1L, 3))
  days <- data_at_times(format(as.Date("2015-01-01") + 0:2000))
  expect_identical(
    time_labels(days, without_notes(time_rows(days, "15/03/20", "when"))), "2020-03-15"
  )
})
