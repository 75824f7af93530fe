parallel_work <- function() {
  y <- small_panel()
  graphs <- screen_parents(y, expected = 1:2, keep = 1, refine = TRUE)
  study <- counterfactual(y, 21, c("s01", "s02"), draws = 300, seed = 1)
  list(
    graphs, sgdlm_bma(y, graphs, method = "importance", draws = 500, seed = 1), study,
    placebo(study, "space", draws = 200)
  )
}

test_that("a cluster gives identical results, and a dead worker a clear error", {
  skip_if_not_installed("future")
  skip_if_not_installed("future.apply")
  skip_unless_installed_here()
  alone <- parallel_work()
  cluster <- parallel::makePSOCKcluster(2)
  old <- future::plan(future::cluster, workers = cluster)
  on.exit({
    future::plan(old)
    for (i in 1:2) try(parallel::stopCluster(cluster[i]), silent = TRUE)
  })
  parallel::clusterCall(cluster, eval, call(".libPaths", .libPaths()))
  before <- .Random.seed
  expect_identical(parallel_work(), alone)
  expect_identical(.Random.seed, before)
  expect_true(all(unlist(parallel::clusterCall(cluster, isNamespaceLoaded, "sgdlm"))))
  expect_refusal(
    screen_parents(small_panel(), sgdlm_spec(prior = sgdlm_prior(coef_var = 1:2), lags = 1:2)),
    "one number"
  )

  tools::pskill(parallel::clusterCall(cluster, Sys.getpid)[[1]], tools::SIGKILL)
  expect_refusal(
    suppressWarnings(parallel_work()), "worker of your future::plan\\(\\) died",
    "sgdlm_error_worker"
  )
})
