clean <- sgdlm_data(input_wide())

test_that("series follow their levels, else their first appearance", {
  long <- input_long()[12:1, ]
  expect_identical(data_from_long(long)$values, input_values()[, 2:1])
  long$unit <- factor(long$unit, c("unused", "a", "b"))
  expect_same_data(data_from_long(long), clean)
})

test_that("absent rows are missing values, and repeated rows an error", {
  expect_message(data <- data_from_long(input_long()[-c(1, 9, 12), ]), "3 missing values")
  expect_identical(data$values, replace(input_values(), c(1, 9, 12), NA))
  expect_input_error(
    data_from_long(input_long()[c(1:12, 8), ]), "\"b\" at time 2002 appears twice, in rows 8 and 13"
  )
  expect_error(
    data_from_long(data.frame(when = 1:5000, unit = 1:5000, y = 1)),
    class = "sgdlm_error_limit"
  )
})

test_that("a row for each series is read, however its header was mangled", {
  sheet <- function(names, ...) {
    data.frame(..., stats::setNames(as.data.frame(t(input_values())), names), check.names = FALSE)
  }
  years <- 2001:2006
  headers <- list(
    years, paste0("X", years), paste0("gdp_", years), sprintf("X%d..YR%d.", years, years)
  )
  for (names in headers) {
    expect_same_data(expect_silent(sgdlm_data(sheet(names, unit = c("a", "b")))), clean)
  }
  expect_same_data(
    sgdlm_data(sheet(years, kind = "GDP", unit = c("a", "b"), code = c("A", "B"))), clean
  )
  expect_same_data(sgdlm_data(sheet(years)), clean)
  expect_same_data(sgdlm_data(as.matrix(sheet(years))), clean)
  expect_identical(colnames(sgdlm_data(sheet(years, id = 7:8), series = "id")$values), c("7", "8"))
  for (names in list(paste0("2020-03-1", 0:5), paste0("2020M", 1:6), paste(month.abb[1:6], 2020))) {
    data <- sgdlm_data(sheet(make.names(names), unit = c("a", "b")))
    expect_identical(data$values, clean$values)
    expect_identical(data$position, data_at_times(names)$position)
  }
  expect_message(sgdlm_data(sheet(years, id = 7:8)), "named like times")
  expect_message(sgdlm_data(sheet(1:6, unit = c("a", "b"))), "a row for each series")
  weeks <- sgdlm_data(sheet(paste0("week_", 8:13), unit = c("a", "b")), series = "unit")
  expect_same_data(weeks, data_at_times(paste0("week_", 8:13)))
  whole <- sheet(years, unit = c("a", "b"))
  expect_same_data(append_data(sgdlm_data(whole[-7]), whole[c(1, 7)]), clean)
  expect_message(sgdlm_data(sheet(years, unit = c("a", "Grand Total"))), "\"Grand Total\".*remove")
  expect_input_error(sgdlm_data(replace(whole, "2003", c("1", ".."))), "\"2003\".*in row 2")
})

test_that("names that differ only in case or spacing, and never overlap, are pointed out", {
  long <- input_long()
  long$unit[1:6] <- rep(c("New York", "new  york"), each = 3)
  suppressMessages(classes = "sgdlm_note_missing", {
    expect_message(data_from_long(long), "\"New York\", \"new  york\".*misspelling")
  })
  expect_silent(data_from_long(within(input_long(), unit[unit == "b"] <- "A")))
})

test_that("a tsibble names its own index, key and value", {
  withr::local_envvar(TZ = "UTC")
  skip_if_not_installed("tsibble")
  expect_same_data(sgdlm_data(tsibble::as_tsibble(input_long(), index = when, key = unit)), clean)
  expect_same_data(sgdlm_data(tsibble::as_tsibble(input_wide(), index = time)), clean)
  two <- tsibble::as_tsibble(cbind(input_long(), k = "x", z = 1), index = when, key = c(unit, k))
  expect_identical(colnames(sgdlm_data(two, value = "y")$values), c("a/x", "b/x"))
  expect_input_error(sgdlm_data(two), "`value`")
})
