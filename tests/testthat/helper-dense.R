# Dense studies without their CFM and OAM, which is several times quicker.

# Series that share a random walk, each with its own loading and white noise.
walk_panel <- function(q, times) {
  y <- 100 + outer(cumsum(rnorm(times)), runif(q, 0.7, 1.3)) + noise_panel(times, q)
  colnames(y) <- panel_names(q)
  y
}

# `start` gives the first treated rows of the first series.
bare_study <- function(y, start, ..., draws = 400) {
  data <- quietly(as_sgdlm_data(y))
  start <- c(as.integer(start), rep(NA, ncol(data$values) - length(start)))
  run_study(data, start, study_settings(data, ..., draws = draws, seed = 1), new_runtime(1), TRUE)
}

# The bounds and estimate of the first series' average effect, or of that of all treated series.
bare_effect <- function(study, pool = FALSE) {
  outcomes <- outcome_sets(study, treated_series(study), "original", pool)[[1]]()
  effects <- mean(outcomes$observed, na.rm = TRUE) - rowMeans(outcomes$draws, na.rm = TRUE)
  stats::setNames(stats::quantile(effects, c(0.05, 0.5, 0.95)), c("low", "estimate", "high"))
}

first_panel <- function(y, first, ...) {
  data <- quietly(as_sgdlm_data(y))
  start <- c(as.integer(first), rep(NA, ncol(data$values) - 1))
  hidden <- hide_treated(data, start)
  pool <- donor_pool(hidden, which(is.na(start)))
  dense_panel(hidden, start, study_settings(data, ..., seed = 1), 1L, pool)
}
