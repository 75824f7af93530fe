# Backtests, placebos and model averages on a cluster of two workers: whether they give the serial
# result, and what they say when a worker is lost. Each runs in a fresh R with its own cluster.
on_cluster <- function(job) {
  source("bench/setup.R")
  options(sgdlm.threads = 1)
  gdp <- gdp_data()
  graphs <- lapply(1:8, gdp_graph)
  average <- function() sgdlm_bma(gdp, graphs, gdp_spec(), method = "importance", seed = 1)
  fit <- sgdlm(gdp, gdp_graph(7), gdp_spec(), seed = 1)
  study <- counterfactual(gdp, 1990, "DEU", seed = 1)
  run <- switch(job,
    average = average, placebo = function() placebo(study),
    backtest = function() backtest(fit, h = 4, seed = 1)
  )
  serial <- run()
  cluster <- parallel::makePSOCKcluster(2)
  future::plan(future::cluster, workers = cluster)
  same <- identical(run(), serial)
  tools::pskill(parallel::clusterCall(cluster, Sys.getpid)[[1]])
  lost <- rlang::catch_cnd(suppressWarnings(run()), "error")
  future::plan("sequential")
  data.frame(job, same, lost_worker = class(lost)[1], same_after = identical(run(), serial))
}

print(do.call(rbind, lapply(c("backtest", "placebo", "average"), function(job) {
  callr::r(on_cluster, list(job))
})))
