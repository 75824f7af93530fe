sundays <- as.Date("2016-09-04") + 7 * 0:130
retail <- c(201630:201652, 201701:201753, 201801:201830)
retail_text <- sprintf("FY%d W%02d", retail %/% 100, retail %% 100)

each_year <- function(layout, years, periods) {
  sprintf(layout, rep(years, each = length(periods)), periods)
}

# Shuffled, the times come back in order with no gap, and each finds its own row.
expect_consecutive <- function(time, frequency) {
  rows <- order(seq_along(time) %% 7)
  data <- testthat::expect_silent(sgdlm_data(input_values(length(time))[rows, ], time[rows]))
  testthat::expect_identical(data$time, time)
  testthat::expect_identical(data$values, input_values(length(time)))
  testthat::expect_identical(data$frequency, frequency, info = time[1])
  testthat::expect_identical(time_rows(data, time, "when"), seq_along(time), info = time[1])
}

test_that("weeks of any calendar are consecutive", {
  for (layout in c("%Y-%U", "%Y-W%W", "Week %W, %Y")) {
    expect_consecutive(format(sundays, layout), 52)
    # Daily data summed by week have part weeks on both sides of the new year.
    expect_consecutive(unique(format(sundays[1] + 0:900, layout)), 52)
  }
  for (layout in c("%Y%U", "%Y%W", "%Y.%W")) {
    expect_consecutive(as.numeric(format(sundays, layout)), 52)
  }
  expect_consecutive(retail, 52)
  expect_consecutive(retail_text, 52)
  expect_consecutive(each_year("Fiscal %d Week %d", 2019:2021, 1:52), 52)
})

test_that("the data show how many periods make a year", {
  for (count in c(3, 4, 6, 12, 13, 24, 26, 36)) {
    expect_consecutive(each_year("FY%d P%02d", 19:21, seq_len(count)), count)
  }
  expect_consecutive(each_year("FY%d-%02d", 19:21, 1:12), 12)
  expect_consecutive(each_year("FY%d M%02d", 2019:2021, 1:12), 12)
  expect_consecutive(each_year("%d Period %d", 2019:2020, 1:13), 13)
  expect_consecutive(as.numeric(each_year("%d%02d", 2019:2020, 1:24)), 24)
  expect_identical(future_times(data_at_times(paste("2019 P", 1:6)), 1), "2019 P 7")
})

test_that("weeks and months that are skipped stay missing", {
  expect_message(data_at_times(each_year("%d-W%02d", 2018:2019, 1:26)), "skips 26 periods")
  expect_message(data_at_times(each_year("%d-%02d", 2018:2019, 1:6)), "skips 6 periods")
  expect_message(data_at_times(each_year("%d-%02d", 2018:2019, 10:22)), "skips 39 periods")
  skipped <- retail_text[-c(75, 77)]
  expect_message(data <- data_at_times(skipped), "FY2017 W52.* FY2018 W01")
  expect_identical(data$time, retail_text)
})

test_that("plain numbers that end in 00 or 53 are not weeks", {
  for (time in list(1990 + 0:9 / 2, 200000 + 0:19, 1990 + 0:19 / 100, 199909:199953)) {
    expect_null(expect_silent(data_at_times(time))$index$template)
  }
})

test_that("an update may bring a week 53, wherever it is cut", {
  codes <- c(201550:201552, 201601:201629, retail)
  for (time in list(codes, sprintf("FY%d W%02d", codes %/% 100, codes %% 100))) {
    rows <- data.frame(time = time, input_values(length(time)))
    whole <- sgdlm_data(rows)
    data <- sgdlm_data(rows[1:106, ])
    for (new in list(107, 108, 109, 110:138)) data <- expect_silent(append_data(data, rows[new, ]))
    expect_identical(data[c("time", "position", "values")], whole[c("time", "position", "values")])
    untimed <- append_data(data, input_values(2))
    expect_identical(time_rows(untimed, time[c(108, 138)], "when"), c(108L, 138L))
  }
  expect_identical(future_times(data, 23)[22:23], c("FY2018 W52", "FY2019 W01"))
})

test_that("rows prepared apart are counted on the calendar of the data that they join", {
  data <- data_at_times(retail_text[1:90])
  expect_identical(append_data(data, data_at_times(retail_text[91:106]))$time, retail_text)
  later <- data_at_times(retail_text[80:106])
  expect_identical(regressor_rows(later, data, retail_text[80:81]), later$values[1:2, ])
  expect_identical(future_times(data, 0), character())
})

test_that("weeks that were ISO's so far name the remedy for a week 53 that is not", {
  data <- data_at_times(retail[1:75])
  expect_input_error(append_data(data, input_wide(201753)), "201753.*ISO weeks.*all the data")
})

test_that("a time of another calendar is refused, not matched to a row nearby", {
  data <- data_at_times(retail_text)
  for (when in list(as.Date("2018-03-01"), 2018, c(2018, 5))) {
    expect_input_error(time_rows(data, when, "when", "next"), "such as FY2016 W30")
  }
  expect_input_error(time_rows(data, "FY2016 W53", "when", "next"), "FY2016 W53")
  for (when in c("FY17 W20", "FY17 P05")) {
    expect_input_error(time_rows(data_at_times(sundays), when, "when", "next"), "2016-09-04")
  }
})

test_that("an axis keeps each week at its own share of the year", {
  data <- data_at_times(retail)
  at <- plot_times(data$time, data$index)
  expect_false(is.unsorted(at, strictly = TRUE))
  expect_equal(at[-76], (retail %/% 100 + (retail %% 100 - 1) / 52)[-76])
  expect_equal(period_ticks(at, 5)[["2018 W1"]], 2018)
})

test_that("spans of several years are read and written", {
  for (span in 4:5) {
    first <- seq(1950, 1995, by = 5)
    time <- paste0(first, "-", first + span)
    expect_consecutive(time, 1)
    expect_identical(future_times(data_at_times(time), 1), paste0("2000-", 2000 + span))
  }
  expect_input_error(data_at_times(c("1950-1954", "1955-1960")), "1955-1960")
})
