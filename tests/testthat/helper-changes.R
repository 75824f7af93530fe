# Series 1 follows series 2 for the first half of the times, and series 3 after that.
switching_panel <- function(times = 120, q = 4) {
  set.seed(5)
  y <- noise_panel(times, q)
  y[, 1] <- 0.5 * y[, 1] + ifelse(seq_len(times) <= times / 2, y[, 2], y[, 3])
  y
}

# A fit before and after its graph is changed by hand at time 61.
switched_fits <- function(...) {
  y <- switching_panel()
  before <- sgdlm(y[1:60, ], list(s01 = c("s02", "s04"), s04 = "s01"), seed = 1, ...)
  list(before = before, after = update(before, y[61:120, ], graph = list(s01 = c("s04", "s03"))))
}

linked_panel <- function(times = 120) {
  set.seed(3)
  y <- noise_panel(times, 4) + rnorm(times) + 5
  y[, 1] <- y[, 1] + 0.8 * y[, 2]
  y
}
