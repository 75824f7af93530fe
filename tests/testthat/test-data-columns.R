labelled <- function(x, labels, ...) {
  structure(x, labels = labels, ..., class = c("haven_labelled", "vctrs_vctr", typeof(x)))
}

test_that("series may be numbers or labelled codes", {
  long <- input_long()
  names_from <- function(unit) {
    colnames(data_from_long(new_table(when = long$when, unit = unit, y = long$y))$values)
  }
  codes <- rep(c(1e5, 7), each = 6)
  expect_identical(names_from(codes), c("100000", "7"))
  expect_identical(names_from(as.integer(codes)), c("100000", "7"))
  expect_identical(names_from(labelled(codes, c(b = 7, a = 1e5))), c("a", "b"))
  expect_identical(names_from(labelled(codes, c(b = 7))), c("100000", "b"))
  expect_identical(names_from(labelled(codes, c(b = 7, b = 1e5))), c("100000", "7"))
  expect_identical(names_from(replace(long$unit, 2:3, c("a ", "\u00a0a"))), c("a", "b"))
})

test_that("odd names stay text", {
  for (name in c("New York", "C\u00f4te", "{x}", "100%s", "`a`", "\u65e5\u672c")) {
    long <- within(input_long(), unit[unit == "a"] <- name)
    expect_identical(colnames(data_from_long(long)$values), c(name, "b"))
    long$y[2] <- Inf
    expect_error(data_from_long(long), name, fixed = TRUE, class = "sgdlm_error")
  }
})

test_that("wrapped numbers and plain text are numbers", {
  values_of <- function(a) without_notes(sgdlm_data(new_table(time = 1:4, a = a)))$values[, 1]
  expected <- c(12.5, NA, -3, 100)
  text <- c(" 12.5", "", "\u22123 ", "1e2")
  spss <- labelled(c(12.5, -99, -3, 100), c(refused = -99), na_values = -99)
  class(spss) <- c("haven_labelled_spss", class(spss))
  for (a in list(text, factor(text), I(expected), cbind(expected), labelled(expected, NULL))) {
    expect_identical(values_of(a), expected)
  }
  expect_identical(values_of(spss), expected)
  expect_identical(values_of(c(12.5, NaN, -3, 100)), expected)
})

test_that("other text is refused with its place and a cure", {
  with_text <- function(text) data_from_long(within(input_long(), y[9] <- text))
  expect_input_error(with_text("1,234"), "\"b\" at time 2003 is \"1,234\".*gsub")
  expect_input_error(with_text("n/a"), "na.strings = \"n/a\"")
  expect_input_error(with_text("12%"), "no units")
  expect_input_error(with_text("#DIV/0!"), "missing value")
  expect_input_error(with_text("0x1A"), "not a plain number")
  wide <- input_wide()
  wide$a <- as.list(wide$a)
  expect_input_error(sgdlm_data(wide), "\"a\".*plain vector")
})
