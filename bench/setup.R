# What the benchmarks share. Run them from the top of the checkout, one at a time.
library(sgdlm)
options(sgdlm.threads = 2, width = 120)
for (helper in c("reference", "panels", "gdp")) {
  source(sprintf("tests/testthat/helper-%s.R", helper))
}

# The median elapsed seconds of an expression; `batch` runs make one timing, for quick ones.
seconds <- function(expression, times = 5, batch = 1) {
  expression <- substitute(expression)
  frame <- parent.frame()
  once <- function() system.time(for (i in seq_len(batch)) eval(expression, frame))[["elapsed"]]
  median(replicate(times, once())) / batch
}

report <- function(label, value, target = "") {
  cat(sprintf("%-62s %10s  %s\n", label, format(signif(value, 3), big.mark = ","), target))
}

# The peak resident memory, in MB, of a fresh R that runs some code after this file. Linux only.
peak_megabytes <- function(code) {
  script <- tempfile(fileext = ".R")
  writeLines(c(
    "source('bench/setup.R')", deparse(substitute(code)),
    "cat(grep('VmHWM', readLines('/proc/self/status'), value = TRUE))"
  ), script)
  output <- system2(file.path(R.home("bin"), "Rscript"), script, stdout = TRUE)
  as.numeric(gsub("\\D", "", utils::tail(output, 1))) / 1024
}

# A data set from a CRAN source package, which need not be installed.
cran_data <- function(package, file) {
  folder <- tempfile()
  dir.create(folder)
  tarball <- download.packages(package, folder, available.packages(filters = list()), quiet = TRUE)
  untar(tarball[1, 2], exdir = folder)
  get(load(file.path(folder, package, "data", file)))
}

# The first 400 stocks of the package huge, as log returns.
stock_returns <- function() {
  stocks <- get(data("stockdata", package = "huge", envir = environment()))
  prices <- stocks$data[, 1:400]
  dimnames(prices) <- list(NULL, stocks$info[1:400, 1])
  sgdlm_data(prices, transform = "log_diff")
}

# Ten parents for each stock, from the first 250 returns.
stock_graph <- function(returns) {
  screen_parents(
    returns, until = 251, expected = 10, keep = 1, min_parents = 10, max_parents = 10
  )[[1]]
}

# The same for this R so far.
own_peak_megabytes <- function() {
  as.numeric(gsub("\\D", "", grep("VmHWM", readLines("/proc/self/status"), value = TRUE))) / 1024
}
