#' A function that shows the share of work done
#'
#' The bar is made only once the work has proved slow, as making it costs more
#' than a small fit does.
#' @param label String.
#' @param frame Environment: the call whose end closes the bar.
#' @noRd
progress_reporter <- function(label, frame) {
  force(frame)
  due <- proc.time()[[3]] + getOption("cli.progress_show_after", 2)
  bar <- NULL
  function(done) {
    if (proc.time()[[3]] >= due) {
      due <<- proc.time()[[3]] + 0.25
      bar <<- bar %||% cli::cli_progress_bar(label, total = 1000, current = FALSE, .envir = frame)
      cli::cli_progress_update(set = floor(999 * done), id = bar, force = TRUE)
    }
  }
}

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

#' A runtime without its progress bar, for one piece of longer work
#' @noRd
silent <- function(runtime) {
  runtime$progress <- NULL
  runtime
}

#' `lapply()` with a progress bar
#' @noRd
map_with_progress <- function(items, fun, runtime) {
  progress <- runtime$progress %||% identity
  lapply(seq_along(items), function(i) {
    progress((i - 1) / length(items))
    fun(items[[i]])
  })
}
