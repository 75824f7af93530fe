# Besides the fields of an average, an `sgdlm_auto` holds the `data` as given, the aligned
# `regressors`, the user's `settings`, a table of its `choices`, and a `record`: the report of the
# whole average for each of the last rows of `data`, which may go back further than the states do.

#' @rdname update.sgdlm
#' @export
update.sgdlm_auto <- function(object, newdata, xreg = NULL,
                              threads = getOption("sgdlm.threads", 1), graph = NULL, ...) {
  check_no_dots(...)
  x <- check_auto(object, "object")
  if (missing(newdata)) stop_sgdlm("`newdata` must give the new times.")
  seen <- length(x$data$time)
  x$data <- append_data(x$data, newdata)
  x$regressors <- extend_spec(x$regressors, xreg, x$data, take_times(x$data$time, -seq_len(seen)))
  held <- x$fits[[1]]$data
  data <- inner_data(trim_data(x$data, length(held$time) + length(x$data$time) - seen), held)
  data$never_negative <- setdiff(
    data$never_negative, colnames(data$values)[colSums(data$original < 0, na.rm = TRUE) > 0]
  )
  runtime <- new_runtime(threads, "Updating")
  x <- extend_average(x, data, xreg)
  if (!is.null(graph)) x$fits <- lapply(x$fits, change_graph, graph)
  finish_auto(advance_all(x, runtime), length(x$data$time) - seen)
}

#' Record the latest steps, and drop what is not kept
#' @noRd
finish_auto <- function(x, steps) {
  new <- mixed_report(x, steps)
  x$record <- rbind(x$record, new)
  x$log_lik <- Reduce(`+`, unname(new[, "log_pred"]), x$log_lik %||% 0)
  x$fits <- lapply(x$fits, trim_fit)
  if (!is.null(x$settings$history)) {
    held <- length(x$fits[[1]]$data$time)
    x$regressors <- spec_rows(x$regressors, utils::tail(seq_along(x$data$time), held))
    x$data <- trim_data(x$data, held)
    x$record <- utils::tail(x$record, nrow(x$fits[[1]]$report), keepnums = FALSE)
  }
  x
}

#' The average's density at its latest times, and the worst of its models' other reports
#' @noRd
mixed_report <- function(x, steps) {
  reports <- lapply(unname(x$fits), function(fit) utils::tail(fit$report, steps, keepnums = FALSE))
  report <- reports[[1]]
  for (name in colnames(report)) {
    each <- lapply(reports, function(report) report[, name])
    report[, name] <- if (name == "log_pred") {
      row_log_sum_exp(do.call(cbind, each) + rep(x$log_prior, each = steps))
    } else {
      do.call(if (startsWith(name, "ess")) pmin else pmax, c(each, na.rm = TRUE))
    }
  }
  report
}

check_auto <- function(x, arg = "x") {
  check_whole(as_average(x, arg = arg), function(x) {
    as_sgdlm_data(check_object(x$data, "sgdlm_data"))
    all(
      identical(colnames(x$record), colnames(x$fits[[1]]$report)),
      nrow(x$record) <= length(x$data$time),
      is_number(x$log_lik), is.list(x$settings), inherits(x$regressors, "sgdlm_spec"),
      identical(x$choices$series, series_names(x$fits[[1]]))
    )
  }, arg)
}
