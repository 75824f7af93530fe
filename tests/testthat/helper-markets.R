# Daily returns with a market, its sectors and their industries, and heavy-tailed noise.
sector_market <- function(q, times, sectors = 11, industry_size = 12) {
  sector <- sample.int(sectors, q, replace = TRUE)
  industry <- sector + sectors * sample.int(ceiling(q / sectors / industry_size), q, replace = TRUE)
  common <- function(group, low, high) {
    matrix(rnorm(times * max(group)), times)[, group] * rep(runif(q, low, high), each = times)
  }
  returns <- common(rep(1, q), 0.5, 1.5) + common(sector, 0.3, 1) + common(industry, 0, 0.9) +
    matrix(rt(times * q, 6), times) * rep(runif(q, 0.7, 1.6), each = times)
  structure(returns / 100, dimnames = list(NULL, paste0("y", seq_len(q))))
}

# The series that each is most correlated with: a graph full of short cycles.
nearest_parents <- function(y, count) {
  closeness <- abs(cor(y)) - diag(ncol(y))
  lapply(asplit(closeness, 2), function(x) colnames(y)[order(-x)[seq_len(count)]])
}

fit_with_inverse <- function(rule, ..., method = "analytic") {
  rlang::local_options(sgdlm.inverse = rule)
  sgdlm(..., method = method, seed = 1)
}

# The largest errors of a probed fit: in its last means, in posterior scales, and in a log
# predictive density, for each series.
probing_errors <- function(probed, exact) {
  last <- states(exact)
  log_gaps <- abs(diagnostics(probed)$log_pred - diagnostics(exact)$log_pred)
  c(mean = mean_gap(states(probed), last), log_pred = max(log_gaps) / length(last))
}
