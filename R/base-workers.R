#' `lapply()` under the user's `future::plan()`, if there is one
#'
#' Jobs draw only from the seeds that they are given, so where they run makes no difference.
#' @param items List or vector.
#' @param fun A function of the package, of an item, `...` and `runtime`.
#' @param runtime From `new_runtime()`.
#' @noRd
map_jobs <- function(items, fun, ..., runtime) {
  if (length(items) == 1) {
    return(lapply(items, fun, ..., runtime = runtime))
  }
  if (!has_workers()) {
    run <- function(item) fun(item, ..., runtime = silent(runtime))
    return(map_with_progress(items, run, runtime))
  }
  settings <- options()
  tryCatch(
    future.apply::future_lapply(
      unname(as.list(items)), run_on_worker, fun, settings[startsWith(names(settings), "sgdlm.")],
      ...,
      runtime = silent(runtime), future.seed = NULL, future.globals = FALSE,
      future.packages = "sgdlm"
    ),
    sgdlm_interrupt = function(error) rlang::interrupt(),
    FutureError = stop_worker
  )
}

#' One job, under the options of the R session that sent it
#' @param .item,.fun As for `map_jobs()`. The dots keep them apart from the job's own arguments.
#' @param .options Named list.
#' @noRd
run_on_worker <- function(.item, .fun, .options, ...) {
  old <- options(.options)
  on.exit(options(old))
  # As an error, so that the worker skips its other jobs and is not taken for dead.
  tryCatch(.fun(.item, ...), interrupt = function(condition) {
    stop(errorCondition("The work was interrupted.", class = "sgdlm_interrupt"))
  })
}

#' @param error A `FutureError`.
#' @noRd
stop_worker <- function(error) {
  # future gives the user's interrupt the class of a lost worker, but ties it to no future.
  if (inherits(error, "FutureInterruptError") && is.null(attr(error, "future"))) rlang::interrupt()
  stop_sgdlm(
    "A worker of your future::plan() died or could not be reached. Set the plan again, or use ",
    "future::plan(\"sequential\"). The cause was: ", conditionMessage(error),
    class = "worker"
  )
}

has_workers <- function() {
  isNamespaceLoaded("future") && !inherits(future::plan(), "sequential") &&
    requireNamespace("future.apply", quietly = TRUE)
}
