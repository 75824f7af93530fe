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
  x <- average_at(x, row)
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
