parallel_work <- function() {
  y <- small_panel()
  graphs <- screen_parents(y, expected = 1:2, keep = 1, refine = TRUE)
  average <- sgdlm_bma(y, graphs, method = "importance", draws = 500, seed = 1)
  study <- counterfactual(y, 21, c("s01", "s02"), draws = 300, seed = 1)
  list(
    graphs, average, study, placebo(study, "space", draws = 200),
    backtest(average, 2, origins = 20:23, draws = 200, seed = 1)
  )
}

# One cluster serves every check, because old versions of future confuse a new one with the last.
test_that("a cluster gives identical results, follows options, and says why it stopped", {
  skip_if_not_installed("future")
  skip_if_not_installed("future.apply")
  skip_unless_installed_here()
  alone <- parallel_work()
  cluster <- parallel::makePSOCKcluster(2)
  parallel::clusterCall(cluster, eval, call(".libPaths", .libPaths()))
  old <- future::plan(future::cluster, workers = cluster)
  withr::defer({
    future::plan(old)
    for (i in 1:2) try(parallel::stopCluster(cluster[i]), silent = TRUE)
  })
  before <- .Random.seed
  expect_identical(parallel_work(), alone)
  expect_identical(.Random.seed, before)
  expect_true(all(unlist(parallel::clusterCall(cluster, isNamespaceLoaded, "sgdlm"))))
  expect_refusal(
    screen_parents(small_panel(), sgdlm_spec(prior = sgdlm_prior(coef_var = 1:2), lags = 1:2)),
    "one number"
  )

  run <- function(job) map_jobs(1:2, `environment<-`(job, baseenv()), runtime = new_runtime(1))
  limit <- function(item, runtime) getOption("sgdlm.max_bytes")
  expect_identical(rlang::with_options(run(limit), sgdlm.max_bytes = 123), list(123, 123))
  expect_identical(run(limit), list(NULL, NULL))

  interrupted <- function(item, runtime) rlang::interrupt()
  expect_identical(tryCatch(run(interrupted), interrupt = function(condition) "stop"), "stop")

  # A job that ends its own process, as running out of memory would.
  expect_refusal(
    suppressWarnings(run(function(item, runtime) tools::pskill(Sys.getpid()))),
    "worker of your future::plan\\(\\) died", "sgdlm_error_worker"
  )
})

test_that("the error that future makes of the user's interrupt becomes an interrupt again", {
  error <- errorCondition("interrupted", class = c("FutureInterruptError", "FutureError"))
  expect_identical(tryCatch(stop_worker(error), interrupt = function(condition) "stop"), "stop")
  expect_refusal(stop_worker(structure(error, future = list())), "died", "sgdlm_error_worker")
})
