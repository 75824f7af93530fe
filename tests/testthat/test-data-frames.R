clean <- sgdlm_data(input_wide())

test_that("long and wide frames of every class agree", {
  long <- cbind(input_long(), spare = "text")
  long$nested <- as.list(1:12)
  expect_same_data(data_from_long(long), clean)
  grouped <- structure(long,
    class = c("grouped_df", "tbl_df", "tbl", "data.frame"), groups = data.frame(unit = c("a", "b"))
  )
  expect_same_data(data_from_long(grouped), clean)
  skip_if_not_installed("tibble")
  skip_if_not_installed("data.table")
  for (convert in list(tibble::as_tibble, data.table::as.data.table)) {
    expect_same_data(data_from_long(convert(long)), clean)
    expect_same_data(sgdlm_data(convert(input_wide())), clean)
  }
})

test_that("the time column is found, and never modelled", {
  for (name in c("YEAR", "Date", "period", "X")) {
    wide <- stats::setNames(input_wide(), c(name, "a", "b"))
    expect_same_data(expect_silent(sgdlm_data(wide)), clean)
  }
  dated <- data.frame(input_values(), day = format(as.Date("2020-01-01") + 0:5))
  expect_identical(sgdlm_data(dated)$time, dated$day)
  expect_input_error(sgdlm_data(cbind(dated, year = 2020)), "several columns.*\"day\", \"year\"")
  expect_input_error(sgdlm_data(cbind(dated, month = 1:6), "day"), "\"month\".*looks like a time")
  expect_message(sgdlm_data(data.frame(t = 1:6, input_values())), "\"t\".*looks like an index")
})

test_that("a column of period codes or labels that is not named as the time is pointed out", {
  codes <- c(202050:202053, 202101:202102)
  for (week in list(codes, rev(codes))) {
    expect_message(sgdlm_data(data.frame(week, input_values())), "\"week\".*looks like an index")
  }
  expect_silent(sgdlm_data(data.frame(stock = c(1, 2, 4, 7, 8, 12), input_values())))
  labelled <- data.frame(week = paste("Week", 1:6), input_values())
  expect_input_error(sgdlm_data(labelled), "name this column as `time`")
})

test_that("misnamed or unnamed columns say what to do", {
  long <- input_long()
  expect_input_error(sgdlm_data(long), "series = , value = ")
  expect_input_error(as_sgdlm_data(oecd_gdp), "`data`.*series = , value = ")
  expect_input_error(sgdlm_data(data.frame(year = c(1, 2, 1, 2), id = c(1, 1, 2, 2))), "long data")
  expect_input_error(sgdlm_data(long, "when", "unit"), "one column each")
  expect_input_error(sgdlm_data(long, "when", "Units", "y"), "Did you mean \"unit\"")
  expect_input_error(sgdlm_data(long, "when", 2, "y"), "`series` must name a column")
  expect_input_error(sgdlm_data(long, "when", "y", "y"), "different columns")
  expect_input_error(sgdlm_data(input_wide()["time"]), "no columns of values")
})

test_that("empty rows are dropped, and half-empty ones refused", {
  long <- input_long()
  expect_same_data(expect_silent(data_from_long(long[c(1:3, NA, 4:12, NA), ])), clean)
  expect_same_data(expect_silent(sgdlm_data(input_wide()[c(1:3, NA, 4:6), ])), clean)
  expect_input_error(data_from_long(within(long, when[3] <- NA)), "\"when\".*missing in row 3")
  expect_input_error(data_from_long(within(long, unit[4] <- "")), "\"unit\".*missing in row 4")
})

test_that("spare columns that read as times do not hide the time", {
  dates <- as.Date("2019-12-02") + 7 * 0:7
  rows <- data.frame(week = rep(format(dates), 2), city = rep(c("a", "b"), each = 8), sales = 1:16)
  read <- function(x) sgdlm_data(x, series = "city", value = "sales")
  spares <- list(
    fiscal = format(dates, "FY%Y"), label = format(dates, "%G-W%V"), year = rep(2019:2020, c(5, 3)),
    cohort = rep(c("1950-1959", "1960-1969"), each = 8)
  )
  for (name in names(spares)) {
    expect_message(data <- read(cbind(spares[name], rows)), "\"week\".*taken as the time")
    expect_identical(data, read(rows))
  }
  expect_input_error(read(cbind(rows, shipped = dates + 3)), "several columns")
  parts <- cbind(rows[-1], year = spares$year, month = c(8:12, 1:3))
  expect_input_error(read(parts), "several columns")
})
