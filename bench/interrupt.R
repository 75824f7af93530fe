# Seconds from an interrupt, sent two seconds into long work, until R is back. Not for Windows.
source("bench/setup.R")

latency <- function(label, code) {
  sent <- tempfile()
  system(sprintf("(sleep 2; touch %s; kill -INT %d)", sent, Sys.getpid()), wait = FALSE)
  back <- tryCatch(stop("The work ended first: ", length(code)), interrupt = function(e) Sys.time())
  report(label, as.numeric(back) - as.numeric(file.mtime(sent)), "target 1")
}

returns <- stock_returns()
graph <- stock_graph(returns)
fit <- sgdlm(returns, graph, history = 1)
gdp <- gdp_data()
latency("screening 400 series", stock_graph(returns))
latency("importance sampling of 400 series", sgdlm(returns, graph, method = "importance"))
latency("a forecast of 400 series, 50 steps ahead", predict(fit, 50))
latency(
  "a counterfactual with 200,000 paths",
  counterfactual(
    gdp, 1990, controls = c("AUS", "NZL"), graph = gdp_graph(7), spec = gdp_spec(), draws = 2e5
  )
)
latency("factors with a million draws", factors(sgdlm(gdp, gdp_graph(7), gdp_spec()), draws = 1e6))
