#' The posterior of each series at one time
#'
#' @param fit An [sgdlm()] fit, an [sgdlm_bma()] or a [counterfactual()].
#' @inheritParams model_probs
#' @param time One time; by default the last.
#' @param model For an average: the name or number of a model. By default, the
#'   one that is most probable at the end.
#' @return A list, by series, of the decoupled normal-gamma posterior: the
#'   coefficients are Student t with `n` degrees of freedom, centre `m` and
#'   scale matrix `M`, and `s` estimates the residual variance. The order is
#'   the intercept, other own terms, then parents as listed.
#' @examples
#' fit <- sgdlm(cbind(mdeaths, fdeaths), list(fdeaths = "mdeaths"))
#' states(fit, c(1978, 12))$fdeaths
#' @export
states <- function(fit, time = NULL, model = NULL, analysis = c("cfm", "oam")) {
  fit <- as_fit(fit, model, analysis, "fit")
  values <- memory_after(fit, fit_row(fit, time))$states
  at <- state_layout(fit$model$dim)
  terms <- group_by_node(seq_along(at$child), at$child, length(at$df))
  result <- lapply(seq_along(terms), function(j) {
    k <- terms[[j]]
    labels <- fit$model$label[k]
    cells <- outer(seq_along(k), seq_along(k), function(a, b) {
      at$first_column[k][pmax(a, b)] + pmin(a, b) - 1
    })
    scale <- matrix(values[cells], length(k), dimnames = list(labels, labels))
    list(
      m = stats::setNames(values[at$mean[k]], labels), M = scale, n = values[at$df[j]],
      s = values[at$variance[j]]
    )
  })
  stats::setNames(result, series_names(fit))
}

#' How each step of the filter went
#'
#' @inheritParams model_probs
#' @return A data frame with a row per time, and per `model` for an average:
#'   * `log_pred`: the log predictive density of what was observed;
#'   * `ess`: the smallest effective sample size among the components and the
#'     missing values, as a share of the draws; `NA` where nothing was drawn;
#'   * `method`: `"importance"` if a determinant was sampled, else `"analytic"`;
#'   * `ess_joint`: the product of those shares, which one weighting of all
#'     series together would have;
#'   * `pareto_k`: the tail index of the weights of missing values. Above 0.7
#'     their average is unreliable;
#'   * `sign_risk`: the guard's estimate of the share of the determinant that
#'     has the other sign. Above 0.002, `"auto"` samples.
#' @examples
#' returns <- sgdlm_data(EuStockMarkets[1:200, ], transform = "log_diff")
#' fit <- sgdlm(returns, list(DAX = "CAC", CAC = "DAX"), seed = 1)
#' table(diagnostics(fit)$method)
#' @export
diagnostics <- function(x, analysis = c("cfm", "oam")) {
  x <- as_average(x, analysis)
  rows <- kept_rows(x$fits[[1]])
  report <- do.call(rbind, lapply(unname(x$fits), `[[`, "report"))
  new_table(
    time = row_times(x$fits[[1]], rep(rows, length(x$fits))),
    model = if (is.null(x$single)) rep(names(x$fits), each = length(rows)),
    log_pred = report[, "log_pred"], ess = report[, "ess"],
    method = ifelse(report[, "sampled"] > 0, "importance", "analytic"),
    ess_joint = report[, "ess_joint"], pareto_k = report[, "pareto_k"],
    sign_risk = report[, "sign_risk"]
  )
}

#' Coefficients and marginal likelihood of a fit
#'
#' @param object An [sgdlm()] fit, an [sgdlm_bma()] or a [counterfactual()].
#' @inheritParams states
#' @param ... Unused.
#' @return `coef()` gives a data frame of `series`, `term`, `kind` and
#'   `estimate`, the posterior mean. In an average a term counts as zero in the
#'   models that lack it, and `inclusion` is the probability of those that have
#'   it. [tidy()][tidy.sgdlm] adds intervals.
#'
#'   `logLik()` gives the log marginal likelihood. Parameters are integrated
#'   out, so it has no degrees of freedom and needs no penalty. `nobs()` gives
#'   the number of modelled times.
#' @examples
#' fit <- sgdlm(cbind(mdeaths, fdeaths), list(fdeaths = "mdeaths"))
#' coef(fit)
#' logLik(fit)
#' @export
coef.sgdlm <- function(object, time = NULL, analysis = c("cfm", "oam"), ...) {
  check_no_dots(...)
  x <- as_average(object, analysis, "object")
  row <- fit_row(x$fits[[1]], time)
  terms <- all_terms(x)
  estimate <- inclusion <- numeric(nrow(terms$table))
  weights <- weights_after(x, row)
  for (k in seq_along(x$fits)) {
    at <- terms$positions[[k]]
    means <- memory_after(x$fits[[k]], row)$states[state_layout(x$fits[[k]]$model$dim)$mean]
    estimate[at] <- estimate[at] + weights[k] * means
    inclusion[at] <- inclusion[at] + weights[k]
  }
  terms$table$estimate <- estimate
  if (is.null(x$single)) terms$table$inclusion <- inclusion
  terms$table
}

#' @export
coef.sgdlm_bma <- coef.sgdlm

#' @export
coef.sgdlm_counterfactual <- coef.sgdlm

#' The terms that any model of an average has
#' @return A list: a `table` of `series`, `term` and `kind`; and `positions`, for each model the
#'   rows of that table that its terms are.
#' @noRd
all_terms <- function(average) {
  models <- lapply(unname(average$fits), `[[`, "model")
  child <- unlist(lapply(models, function(model) rep.int(seq_along(model$dim), model$dim)))
  kind <- unlist(lapply(models, `[[`, "kind"))
  label <- unlist(lapply(models, `[[`, "label"))
  key <- paste(child, kind, label)
  first <- which(!duplicated(key))
  first <- first[order(child[first], kind[first] == "parent")]
  counts <- vapply(models, function(model) sum(model$dim), 0L)
  list(
    table = new_table(
      series = series_names(average$fits[[1]])[child[first]], term = label[first],
      kind = kind[first]
    ),
    positions = group_by_node(
      match(key, key[first]), rep.int(seq_along(models), counts), length(models)
    )
  )
}

#' @rdname coef.sgdlm
#' @export
logLik.sgdlm <- function(object, analysis = c("cfm", "oam"), ...) {
  check_no_dots(...)
  x <- as_average(object, analysis, "object")
  value <- if (x$fixed_until > 0) {
    sum(mixed_log_pred(x))
  } else {
    row_log_sum_exp(t(x$log_prior + vapply(x$fits, `[[`, 0, "log_lik", USE.NAMES = FALSE)))
  }
  structure(value, nobs = x$fits[[1]]$steps, df = NA_integer_, class = "logLik")
}

#' @export
logLik.sgdlm_bma <- logLik.sgdlm

#' @export
logLik.sgdlm_counterfactual <- logLik.sgdlm

#' @rdname coef.sgdlm
#' @importFrom stats nobs
#' @export
nobs.sgdlm <- function(object, ...) {
  as_average(object, arg = "object")$fits[[1]]$steps
}

#' @export
nobs.sgdlm_bma <- nobs.sgdlm

#' @export
nobs.sgdlm_counterfactual <- nobs.sgdlm
