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
  tryCatch(
    future.apply::future_lapply(
      unname(as.list(items)), fun, ...,
      runtime = silent(runtime), future.seed = NULL, future.globals = FALSE,
      future.packages = "sgdlm"
    ),
    FutureError = function(error) {
      stop_sgdlm(
        "A worker of your future::plan() died or could not be reached. Set the plan again, or use ",
        "future::plan(\"sequential\"). The cause was: ", conditionMessage(error),
        class = "worker"
      )
    }
  )
}

has_workers <- function() {
  isNamespaceLoaded("future") && !inherits(future::plan(), "sequential") &&
    requireNamespace("future.apply", quietly = TRUE)
}
