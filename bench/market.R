# A whole simulated market through the public calls: screen, filter and forecast. The arguments are
# the numbers of series (20,000), days (250) and parents of each (10).
source("bench/setup.R")
source("tests/testthat/helper-markets.R")
size <- replace(c(20000, 250, 10), seq_along(commandArgs(TRUE)), as.numeric(commandArgs(TRUE)))
set.seed(1)
returns <- sector_market(size[1], size[2])
timed <- function(label, code) {
  time <- system.time(code)
  report(paste0(label, ", seconds"), time[["elapsed"]], sprintf("(%.0f of CPU)", sum(time[1:2])))
  time[["elapsed"]]
}
total <- timed("screening", graph <- screen_parents(
  returns,
  expected = size[3], keep = 1, min_parents = size[3], max_parents = size[3]
)[[1]])
total <- total + timed("filtering", fit <- sgdlm(returns, graph, seed = 1, history = 20))
total <- total + timed("a 10,000-draw forecast", forecast <- predict(fit, seed = 1))
report("in all, seconds", total)
report("peak memory, MB", own_peak_megabytes())
steps <- diagnostics(fit)
report("share of the last 20 days that were probed", mean(steps$method == "probing"))
report("their largest estimated log_pred error, a series", max(steps$log_pred_error, 0) / size[1])
