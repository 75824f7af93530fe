# Runs the tests in a directory on the installed package, and writes the numbers of passed and
# failed expectations to a file:  run-tests.R <directory> <file>
arguments <- commandArgs(trailingOnly = TRUE)
Sys.setenv(NOT_CRAN = "true")
tests <- testthat::test_dir(
  arguments[1],
  package = "sgdlm", load_package = "installed", reporter = "check", stop_on_failure = FALSE
)
results <- unlist(lapply(tests, `[[`, "results"), recursive = FALSE)
passed <- sum(vapply(results, inherits, NA, "expectation_success"))
failed <- sum(vapply(results, inherits, NA, c("expectation_failure", "expectation_error")))
cat(passed, failed, "\n", file = arguments[2])
quit(status = failed > 0 || passed == 0)
