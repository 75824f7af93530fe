# What the forecasting benchmarks share. Each takes two optional arguments: "design", for the
# series that auto_sgdlm() was designed on in place of those it is reported on, and a folder in
# which to keep the peers' results between runs.
source("bench/setup.R")
options(sgdlm.threads = 1)
arguments <- commandArgs(TRUE)
design <- "design" %in% arguments
folder <- setdiff(arguments, "design")

cached <- function(name, value) {
  if (length(folder) == 0) {
    return(value)
  }
  file <- file.path(folder, paste0(name, if (design) "-design", ".rds"))
  if (!file.exists(file)) saveRDS(value, file)
  readRDS(file)
}

package_data <- function(name, package) {
  get(data(list = name, package = package, envir = environment()))
}

# A long tsibble as a matrix of times by series.
widen <- function(table, value, time, keys) {
  table <- unclass(table)
  tapply(table[[value]], list(unclass(table[[time]]), do.call(paste, table[keys])), sum)
}

# Evenly spaced complete series. The design saw only even columns; the odd ones are for reporting.
some_series <- function(y, count) {
  y <- as.matrix(y)
  y <- y[, colSums(is.na(y)) == 0 & apply(y, 2, sd) > 0, drop = FALSE]
  y <- y[, seq(1 + design, ncol(y), 2), drop = FALSE]
  y[, unique(round(seq(1, ncol(y), length.out = count))), drop = FALSE]
}

cpu_seconds <- function() {
  proc.time()[["user.self"]]
}

# The continuous ranked probability score of each column of draws.
crps <- function(draws, actual) {
  n <- nrow(draws)
  colMeans(abs(sweep(draws, 2, actual))) -
    colSums(apply(draws, 2, sort) * (2 * seq_len(n) - n - 1)) / n^2
}

log_mean_exp <- function(x) {
  max(x) + log(mean(exp(x - max(x))))
}
