clean <- sgdlm_data(input_wide())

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
  expect_message(from_csv(c("Date,a", "43831,1", "43832,3")), "43831 for 2020-01-01")
  long <- c("date;city;sales", "2020-01-06;Leeds;1055,71", "2020-01-13;Leeds;998,25")
  expect_input_error(from_csv(long), "2020-01-06;Leeds;1055.*read.csv2")
  hinted <- data.frame("sep=" = c("year", "2001"), V2 = c("a,b", "1.5,1200"), check.names = FALSE)
  expect_input_error(sgdlm_data(hinted[2, ]), "skip = 1")
  expect_silent(sgdlm_data(data.frame(sep. = c(1, 3, 2), oct. = c(2, 1, 5))))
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

test_that("decimal marks that readr dropped are pointed out", {
  skip_if_not_installed("readr")
  read <- function(reader, lines) suppressMessages(read_lines_with(reader, lines, lazy = FALSE))
  points <- read(readr::read_csv2, chartr(",", ";", sheet))
  expect_message(sgdlm_data(points), "\"a\".*decimal_mark", class = "sgdlm_note_marks")
  expect_silent(sgdlm_data(points, value = "b"))
  grouped <- read(readr::read_csv2, sub("1200", "1.200,5", semicolons))
  expect_identical(expect_silent(sgdlm_data(grouped))$values[, "b"], c(1200.5, 1100, 1400))
})

test_that("lines that were split at a space name the separator", {
  split <- data.frame(FY2017 = "FY2017", rest = c("W46,1.5,2", "W47,2.5,3"))
  expect_input_error(sgdlm_data(split), "W46,1.5,2.*separator")
})
