#' Carry a fit on to new data
#'
#' Filters only the new times, and gives the same result as one run on all the
#' data with the same seed. The old object is never changed, also if the update
#' fails or is interrupted.
#'
#' While some series has fewer than 12 observed values, new data can change its
#' default prior, and the update then starts again from the first time. It
#' cannot do so once `history` has dropped that time, or once the graph has
#' changed, and then keeps the prior.
#'
#' @section Changing the graph:
#' A new `graph` holds from the first new time, and earlier results stay as they
#' were. Each series keeps what it has learnt. Dropping a parent sets its
#' coefficient to zero, and the terms that move with that parent take over its
#' part. A new parent's coefficient starts from what the last 500 times say of
#' it, or as many as `history` keeps. If they show no link, it starts near zero
#' with a wide prior, so that a new link is learnt fast. Tables and plots
#' show each time under its own graph; see [graph_changes()].
#'
#' @param object An [sgdlm()] fit, an [sgdlm_bma()] or a [counterfactual()].
#' @param newdata Later times, in the form and on the scale first given to
#'   [sgdlm_data()].
#' @param xreg The regressors for those times, in the form given to
#'   [sgdlm_spec()]. Not needed if those had times that reach this far.
#' @param graph For a fit or an average: the whole graph from the first new time
#'   on, for every model, or an [adaptive_graph()]. `list()` has no edges, and
#'   `NULL` keeps the present graph or rule.
#' @inheritParams sgdlm
#' @param ... Unused.
#' @return An object like `object`.
#' @examples
#' prices <- EuStockMarkets[1:300, ]
#' fit <- sgdlm(sgdlm_data(prices[1:250, ], transform = "log_diff"), list(DAX = "CAC"), seed = 1)
#' update(fit, prices[251:300, ])
#' coef(update(fit, prices[251:300, ], graph = list(DAX = c("CAC", "SMI"))))
#' @importFrom stats update
#' @export
update.sgdlm <- function(object, newdata, xreg = NULL, threads = getOption("sgdlm.threads", 1),
                         graph = NULL, ...) {
  check_no_dots(...)
  average <- as_average(object, arg = "object")
  if (missing(newdata)) stop_sgdlm("`newdata` must give the new times.")
  runtime <- new_runtime(threads, "Updating")
  steps <- average$fits[[1]]$steps
  average <- extend_average(average, append_data(average$fits[[1]]$data, newdata), xreg)
  if (!is.null(graph)) average$fits <- lapply(average$fits, change_graph, graph)
  average$fits <- lapply(average$fits, restart_if_unsettled)
  average <- advance_all(average, runtime)
  average <- finish_average(average, average$fits[[1]]$steps - steps)
  if (inherits(object, "sgdlm")) average$fits[[1]] else average
}

#' @rdname update.sgdlm
#' @export
update.sgdlm_bma <- update.sgdlm

#' Give each model longer data, and regressors to match, without filtering
#' @noRd
extend_average <- function(average, data, xreg) {
  if (is.null(data$covariates)) check_xreg_used(xreg, lapply(average$fits, `[[`, "spec"))
  data <- future_covariates(data, xreg)
  times <- take_times(data$time, -seq_len(nrow(average$fits[[1]]$filled)))
  average$fits <- lapply(average$fits, function(fit) {
    fit$spec <- extend_spec(fit$spec, xreg, data, times)
    fit$data <- data
    fit
  })
  average
}

restart_if_unsettled <- function(fit) {
  if (isTRUE(fit$model$settled) || fit$data$dropped > 0) {
    return(fit)
  }
  design <- new_design(fit$spec, fit$data)
  fresh <- start_fit(
    fit$data, fit$spec, design, model_parents(fit$model), fit$control, fit$model$lags
  )
  if (identical(fresh$model, fit$model)) fit else with_rule(fresh, fit$rule)
}
