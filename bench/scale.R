# 400 stocks with 10 parents each, beside solve() on a dense 400 x 400 matrix; then how time grows.
source("bench/setup.R")
returns <- stock_returns()
set.seed(1)
dense <- diag(400) + matrix(rnorm(400^2, sd = 0.01), 400)
unit <- seconds(solve(dense), 9, batch = 5)
report("solve(), seconds", unit)

report(
  "screening on 250 days, in solves", seconds(graph <- stock_graph(returns), 1) / unit, "target 300"
)
report("largest component", max(lengths(graph_structure(graph)$components)))
step <- function(method) seconds(fit <<- sgdlm(returns, graph, method = method, seed = 1), 1) / 1257
report("a filter step in closed form, in solves", suppressWarnings(step("analytic")) / unit)
report("a filter step under \"auto\", in solves", step("auto") / unit, "target 0.25")
report("days on which \"auto\" samples, of 1,257", sum(diagnostics(fit)$method == "importance"))
report("update() by one day, in solves", seconds(update(fit, returns$original[1258, ])) / unit)
report("a 10,000-draw forecast, in solves", seconds(predict(fit, seed = 1)) / unit, "target 10")
report(
  "a 40,000-draw forecast, over the 10,000",
  seconds(predict(fit, draws = 40000), 3) / seconds(predict(fit), 3), "linear: 4"
)
saved <- tempfile()
saveRDS(graph, saved)
peak <- do.call(
  peak_megabytes, list(bquote(fit <- sgdlm(stock_returns(), readRDS(.(saved)), seed = 1)))
)
report("peak memory with all 1,257 days kept, MB", peak, "target 1,000")
rm(fit)

# Random graphs of 10 parents, in components of a given size. These fill in more than screened ones.
timings <- function(q, size, times = 100) {
  y <- matrix(rnorm(times * q), times, dimnames = list(NULL, paste0("y", seq_len(q))))
  blocks <- lapply(seq(0, q - size, by = size), function(before) {
    lapply(random_parents(size, 10), "+", before)
  })
  graph <- parental_graph(named_parents(unlist(blocks, recursive = FALSE), colnames(y)))
  data <- sgdlm_data(y)
  filter <- seconds(fit <- sgdlm(data, graph, method = "analytic", history = 1), 3) / times
  c(filter = filter, total = filter * times, forecast = seconds(predict(fit, draws = 2000)))
}
cat("\nComponents of 40\n")
small <- timings(400, 40)
large <- timings(4000, 40)
report("a step, 4,000 series over 400", large[["filter"]] / small[["filter"]], "linear: 10")
report("a forecast, 4,000 series over 400", large[["forecast"]] / small[["forecast"]], "linear: 10")
report("800 steps over 100", timings(400, 40, 800)[["total"]] / small[["total"]], "linear: 8")
cat("\nOne giant component\n")
giants <- lapply(c(400, 1000, 4000), function(q) {
  giant <- timings(q, q, 20)
  report(paste(q, "series: a step, in solves"), giant[["filter"]] / unit)
  report(paste(q, "series: a 2,000-draw forecast, in solves"), giant[["forecast"]] / unit)
  giant
})
growth <- giants[[3]] / giants[[1]]
report("a step, 4,000 series over 400", growth[["filter"]], "target 20")
report("a forecast, 4,000 series over 400", growth[["forecast"]], "target 12")
