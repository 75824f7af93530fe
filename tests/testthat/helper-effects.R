bounds <- c("conf.low", "estimate", "conf.high")

raw_paths <- function(study, series) {
  paths <- study$cfm$fits[[1]]$paths
  paths$cells[, paths$series == series]
}

expect_quantiles <- function(table, draws) {
  exact <- t(apply(draws, 2, quantile, c(0.05, 0.5, 0.95), names = FALSE))
  testthat::expect_equal(unname(as.matrix(table[bounds])), exact)
}
