parallel_work <- function() {
  y <- small_panel()
  graphs <- screen_parents(y, expected = 1:2, keep = 1, refine = TRUE)
  study <- counterfactual(y, 21, c("s01", "s02"), draws = 300, seed = 1)
  list(
    graphs, sgdlm_bma(y, graphs, method = "importance", draws = 500, seed = 1), study,
    placebo(study, "space", draws = 200)
  )
}

local_cluster <- function(frame = parent.frame()) {
  skip_if_not_installed("future")
  skip_if_not_installed("future.apply")
  skip_unless_installed_here()
  cluster <- parallel::makePSOCKcluster(2)
  parallel::clusterCall(cluster, eval, call(".libPaths", .libPaths()))
  old <- future::plan(future::cluster, workers = cluster)
  withr::defer(envir = frame, {
    future::plan(old)
    for (i in 1:2) try(parallel::stopCluster(cluster[i]), silent = TRUE)
  })
  cluster
}

test_that("workers follow the package's options, and pass an interrupt on as one", {
  cluster <- local_cluster()
  run <- function(job) map_jobs(1:2, `environment<-`(job, baseenv()), runtime = new_runtime(1))
  limit <- function(item, runtime) getOption("sgdlm.max_bytes")
  expect_identical(rlang::with_options(run(limit), sgdlm.max_bytes = 123), list(123, 123))
  expect_identical(run(limit), list(NULL, NULL))

  interrupted <- function(item, runtime) rlang::interrupt()
  expect_identical(tryCatch(run(interrupted), interrupt = function(condition) "stop"), "stop")
})

test_that("the error that future makes of the user's interrupt becomes an interrupt again", {
  error <- errorCondition("interrupted", class = c("FutureInterruptError", "FutureError"))
  expect_identical(tryCatch(stop_worker(error), interrupt = function(condition) "stop"), "stop")
  expect_refusal(stop_worker(structure(error, future = list())), "died", "sgdlm_error_worker")
})

# Last, because future remembers the jobs of a dead worker.
test_that("a cluster gives identical results, and a dead worker a clear error", {
  alone <- parallel_work()
  cluster <- local_cluster()
  before <- .Random.seed
  expect_identical(parallel_work(), alone)
  expect_identical(.Random.seed, before)
  expect_true(all(unlist(parallel::clusterCall(cluster, isNamespaceLoaded, "sgdlm"))))
  expect_refusal(
    screen_parents(small_panel(), sgdlm_spec(prior = sgdlm_prior(coef_var = 1:2), lags = 1:2)),
    "one number"
  )

  # A job that ends its own process, as running out of memory would.
  die <- function(item, runtime) tools::pskill(Sys.getpid())
  environment(die) <- baseenv()
  expect_refusal(
    suppressWarnings(map_jobs(1:2, die, runtime = new_runtime(1))),
    "worker of your future::plan\\(\\) died", "sgdlm_error_worker"
  )
})
