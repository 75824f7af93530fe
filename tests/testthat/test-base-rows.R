long_matrix <- function(rows) {
  matrix(as.double(seq_len(rows * 100)), rows, 100, dimnames = list(NULL, panel_names(100)))
}

test_that("rows appended one lot after another make the matrix that rbind() makes", {
  set.seed(1)
  for (start in c(0, 3, 200)) {
    lazy <- plain <- long_matrix(start)
    for (count in c(1, 0, 2, sample(4, 20, TRUE))) {
      new <- matrix(replace(rnorm(count * 100), count, NA), count, 100)
      lazy <- append_rows(lazy, new)
      plain <- rbind(plain, new)
      rows <- sample(nrow(plain), 1)
      expect_identical(lazy[c(rows, nrow(plain)), ], plain[c(rows, nrow(plain)), ])
      # A sum reads all of it, which joins its parts.
      if (count == 3) expect_identical(sum(lazy, na.rm = TRUE), sum(plain, na.rm = TRUE))
    }
    expect_identical(unserialize(serialize(lazy, NULL)), plain)
    expect_identical(lazy, plain)
  }
})

test_that("a change to the old matrix or to the new one leaves the other alone", {
  old <- long_matrix(200)
  first <- append_rows(old, matrix(0, 1, 100))
  second <- append_rows(first, matrix(1, 1, 100))
  old[1, 1] <- -1
  first[2, 1] <- -2
  third <- append_rows(first, matrix(2, 1, 100))
  first[3, 1] <- -3
  expect_identical(second[c(1:3, 201:202), 1], c(1, 2, 3, 0, 1))
  expect_identical(third[c(1:3, 201:202), 1], c(1, -2, 3, 0, 2))
  second[4, 1] <- -4
  expect_identical(old[1:4, 1], c(-1, 2, 3, 4))
})

test_that("a saved result is an ordinary matrix, which needs no package", {
  lazy <- append_rows(long_matrix(200), matrix(0, 1, 100))
  expect_length(grepRaw("sgdlm", serialize(lazy, NULL)), 0)
})

test_that("a day's update copies none of a long history", {
  skip_if_not(capabilities("profmem"))
  set.seed(2)
  y <- noise_panel(1003, 40)
  fit <- update(sgdlm(y[1:1000, ], list(s01 = "s02"), seed = 1), y[1001, ])
  log <- withr::local_tempfile()
  Rprofmem(log, threshold = 8 * 1000 * 40)
  later <- update(update(fit, y[1002, ]), y[1003, ])
  Rprofmem(NULL)
  expect_length(grep("^[0-9]", readLines(log)), 0)
  expect_identical(later, sgdlm(y, list(s01 = "s02"), seed = 1))
})

test_that("matrices that do not fit together are refused", {
  expect_refusal(append_rows(long_matrix(200), matrix(0, 1, 3)), "damaged")
  expect_refusal(append_rows(long_matrix(200), matrix("a", 1, 100)), "damaged")
})
