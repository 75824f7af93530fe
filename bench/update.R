# What one new day costs: update() of 400 stocks with 10 parents each, after a short and a long
# history, in filter steps. Both use the closed form, so that no day is dearer than another.
source("bench/setup.R")
options(sgdlm.threads = 1)
returns <- stock_returns()
graph <- stock_graph(returns)
prices <- returns$original
days <- 100

quietly <- function(code) suppressWarnings(code, classes = "sgdlm_warning")
day_by_day <- function(fit, rows) {
  for (row in rows) fit <- update(fit, prices[row, , drop = FALSE])
  fit
}

for (seen in c(100, 1150)) {
  past <- sgdlm_data(prices[seq_len(seen), ], transform = "log_diff")
  fit <- quietly(sgdlm(past, graph, method = "analytic", seed = 1))
  rows <- seen + seq_len(days)
  # The machine's speed drifts, so each round times both.
  rounds <- quietly(replicate(5, c(
    seconds(update(fit, prices[rows, ]), 1), seconds(day_by_day(fit, rows), 1)
  )))
  report(paste("a step after", seen, "days, milliseconds"), 1000 * median(rounds[1, ]) / days)
  report("one day's update(), in steps", median(rounds[2, ] / rounds[1, ]))
}
