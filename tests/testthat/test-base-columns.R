test_that("declared encodings are converted and invalid text is refused", {
  x <- input_values()
  colnames(x)[1] <- iconv("C\u00f4te", "UTF-8", "latin1")
  expect_identical(Encoding(colnames(sgdlm_data(x)$values)[1]), "UTF-8")
  Encoding(colnames(x)) <- "UTF-8"
  expect_input_error(sgdlm_data(x), "another encoding")
})

test_that("64-bit integers are decoded", {
  words <- c(5L, 0L, 1L, 2L, -3L, -1L, 0L, NA)
  bits <- readBin(writeBin(words, raw(), endian = "little"), "double", 4, endian = "little")
  expect_identical(plain_column(structure(bits, class = "integer64"), ""), c(5, 2^33 + 1, -3, NA))
})
