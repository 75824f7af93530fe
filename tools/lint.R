# Lints all R code, and fails on any finding. Run from the package's root, with the package
# installed so that the use of objects is checked against its namespace.
invisible(loadNamespace("sgdlm"))

count_lints <- function(directory) {
  lints <- if (dir.exists(directory)) lintr::lint_dir(directory, relative_path = FALSE)
  for (lint in lints) print(lint)
  length(lints)
}

found <- sum(vapply(c("R", "tools", "data-raw", "vignettes"), count_lints, 1L))

# Only tests and benchmarks may use testthat and the tests' helpers, and those of bench/.
library(testthat)
library(sgdlm)
helpers <- new.env(parent = asNamespace("sgdlm"))
invisible(source_test_helpers("tests/testthat", helpers))
invisible(list2env(as.list(helpers), globalenv()))
source("bench/auto-setup.R") # which reads bench/setup.R first
found <- found + sum(vapply(c("tests", "bench"), count_lints, 1L))

quit(status = found > 0)
