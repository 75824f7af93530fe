test_that("forked children do not hang after the parent has used threads", {
  skip_on_os("windows")
  results <- in_new_process(data = gdp_data(), graph = gdp_graph(7), code = {
    fit <- function(i) {
      logLik(sgdlm(data, graph, method = "importance", draws = 2000, seed = 1, threads = 2))
    }
    c(list(fit()), parallel::mclapply(1:2, fit, mc.cores = 2))
  })
  expect_identical(results[2:3], results[c(1, 1)])
})

test_that("nor does a child that is first to load the package, if another has used threads", {
  skip_on_os("windows")
  skip_if_not_installed("data.table")
  results <- in_new_process(data = gdp_data(), graph = gdp_graph(7), code = {
    fit <- function() {
      sgdlm::sgdlm(data, graph, method = "importance", draws = 2000, seed = 1, threads = 2)$log_lik
    }
    unloadNamespace("sgdlm")
    library.dynam.unload("sgdlm", find.package("sgdlm"))
    data.table::setDTthreads(2)
    data.table::setorderv(data.table::data.table(x = runif(1e5)), "x")
    loaded <- "sgdlm" %in% names(getLoadedDLLs())
    job <- parallel::mcparallel(fit())
    child <- parallel::mccollect(job, wait = FALSE, timeout = 20)
    if (is.null(child)) tools::pskill(job$pid)
    list(loaded = loaded, child = child[[1]], parent = fit())
  })
  expect_false(results$loaded)
  expect_identical(results$child, results$parent)
})

test_that("long work can be interrupted, and leaves the old fit whole", {
  skip_on_os("windows")
  skip_on_cran()
  result <- in_new_process(data = gdp_data(), graph = gdp_graph(7), code = {
    fit <- sgdlm(data, graph, seed = 1)
    # Left alone, this update would run for far longer than that process is given.
    fit$control[c("method", "draws")] <- list("importance", 10000000L)
    copy <- unserialize(serialize(fit, NULL))
    new <- exp(apply(data$values[rep(2:44, 20), ], 2, cumsum)) * 30000
    system(paste("(sleep 1; kill -INT", Sys.getpid(), ")"), wait = FALSE)
    stopped <- tryCatch(update(fit, new, threads = 2), interrupt = function(condition) TRUE)
    c(stopped, identical(fit, copy))
  })
  expect_identical(result, c(TRUE, TRUE))
})

test_that("slow work shows a progress bar", {
  rlang::local_options(sgdlm.progress = TRUE, cli.progress_show_after = 0, cli.dynamic = FALSE)
  shown <- testthat::capture_messages(screen_parents(small_panel()))
  expect_match(shown, "Screening", all = FALSE)
})
