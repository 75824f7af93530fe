# Series that share a random walk, each with its own level, loading and unit noise.
walking_panel <- function(seed, times = 60, q = 8, noise = rnorm) {
  set.seed(seed)
  y <- outer(cumsum(rnorm(times)), runif(q, 0.8, 1.2)) + noise(times * q)
  matrix(y + rep(100 + 10 * seq_len(q), each = times), times, dimnames = list(NULL, panel_names(q)))
}

# The same with an effect of 5 on the first series from row 41.
treated_panel <- function(seed, ...) {
  y <- walking_panel(seed, ...)
  y[-(1:40), 1] <- y[-(1:40), 1] + 5
  y
}

quick_study <- function(y, intervention = c(s01 = 41), ...) {
  suppressMessages(counterfactual(y, intervention, ..., draws = 500, seed = 1))
}

final_average <- function(study, ...) {
  utils::tail(causal_effects(study, "average", ...), 1)
}

# Faults as text: the column, the problem, and the first and last row.
fault_labels <- function(faults) {
  vapply(faults, function(fault) {
    paste(c(fault$column, fault$problem, if (length(fault$rows)) unique(range(fault$rows))),
      collapse = " "
    )
  }, "")
}

cell_faults <- function(y, rows = NULL, columns = NULL, change = identity, cycles = NULL) {
  y[rows, columns] <- change(y[rows, columns])
  fault_labels(find_cell_faults(y, cycles))
}
