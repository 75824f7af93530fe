# Settings of one call that do not shape its results: threads and progress bars.

#' Settings of one call, which do not shape its results
#' @param threads Integer.
#' @param label String: what the progress bar says, or `NULL` for no bar.
#' @param frame Environment: the call whose end closes the bar.
#' @noRd
new_runtime <- function(threads, label = NULL, frame = parent.frame()) {
  list(
    threads = check_count(threads, "threads"), lapack_from = lapack_from(),
    progress = if (!is.null(label) && getOption("sgdlm.progress", interactive())) {
      progress_reporter(label, frame)
    }
  )
}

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
