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

read_lines_with <- function(reader, lines, ...) {
  path <- tempfile(fileext = ".csv")
  on.exit(unlink(path))
  writeBin(unlist(lapply(paste0(lines, "\r\n"), charToRaw)), path)
  reader(path, ...)
}
from_csv <- function(lines, reader = utils::read.csv, ...) {
  sgdlm_data(read_lines_with(reader, lines, ...))
}
sheet <- c("year,a,b", "2001,1.5,1200", "2002,2.5,1100", "2003,2,1400")
semicolons <- chartr(",.", ";,", sheet)
tidy_sheet <- sgdlm_data(cbind(a = c(1.5, 2.5, 2), b = c(1200, 1100, 1400)), time = 2001:2003)
saved_sheets <- list(
  marked = c(paste0("\ufeff", sheet[1]), sheet[-1]),
  padded = c(paste0(sheet, ",,"), ",,,,", ",,,,"),
  margin = paste0(",", sheet),
  spaced = gsub(",", ", ", sheet),
  numbered = paste0(c("\"\"", 1:3), ",", sheet),
  subset = paste0(c("\"\"", 4, 9, 17), ",", sheet),
  from_zero = paste0(c("", 0:2), ",", sheet)
)

test_that("files as spreadsheets save them give the clean result", {
  for (lines in saved_sheets) expect_same_data(without_notes(from_csv(lines)), tidy_sheet)
  expect_silent(from_csv(saved_sheets$numbered))
  expect_message(from_csv(saved_sheets$subset), "\"X\".*row numbers")
  expect_same_data(from_csv(semicolons, utils::read.csv2), tidy_sheet)
  expect_same_data(from_csv(sheet, row.names = 1), tidy_sheet)
  expect_identical(from_csv(sheet, colClasses = "factor")$values, tidy_sheet$values)
})

test_that("readr and data.table give the same", {
  skip_if_not_installed("readr")
  skip_if_not_installed("data.table")
  for (reader in list(function(path) readr::read_csv(path, lazy = FALSE), data.table::fread)) {
    for (lines in saved_sheets) {
      data <- suppressMessages(from_csv(lines, reader))
      expect_identical(data$values, tidy_sheet$values)
      expect_equal(data$time, 2001:2003)
    }
  }
})

test_that("misread files name the cause", {
  expect_input_error(from_csv(chartr(",", ";", sheet)), "read.csv2")
  expect_input_error(from_csv(semicolons), "read.csv2")
  expect_input_error(from_csv(sheet, utils::read.csv2), "separator")
  expect_input_error(from_csv(semicolons, sep = ";"), "\"a\" at time 2001 is \"1,5\".*decimal")
  expect_input_error(from_csv(sub("1100", "\"1,100\"", sheet)), "\"b\" at time 2002.*thousands")
  expect_input_error(from_csv(sheet[-1]), "header")
  expect_message(from_csv(c("Date,a", "43831,1", "43832,3")), "1899-12-30")
  expect_input_error(from_csv(c(sheet, "Total,6,3700")), "\"Total\"")
})

test_that("a header below a title, or one taken for data, is found", {
  for (above in list("Sales,,", c("Sales,,", ",,"), "Details,Figures,")) {
    expect_message(data <- from_csv(c(above, sheet)), "taken as its header")
    expect_same_data(data, tidy_sheet)
  }
  across <- c("unit,2001,2002,2003", "a,1.5,2.5,2", "b,1200,1100,1400")
  expect_same_data(without_notes(from_csv(across, header = FALSE)), tidy_sheet)
  expect_input_error(from_csv(across[-1], header = FALSE), "holds text")
  expect_input_error(sgdlm_data(data.frame(V1 = 1:2, V2 = 3:4), "year"), "lost its header")
  expect_same_data(sgdlm_data(input_long(), "When", "UNIT", "y"), clean)
})
