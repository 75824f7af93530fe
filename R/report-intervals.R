#' Intervals and covariances as matrices
#'
#' For a fit or an average, these describe the coefficients of [coef()][coef.sgdlm]
#' at one time. For a counterfactual they describe each treated series' average
#' effect; for its coefficients, give its field `cfm` or `oam`.
#'
#' Intervals are those of the posterior, with equal tails. A model's covariance
#' is that of [states()], so it is zero between series, and it is `Inf` until a
#' series has more than two degrees of freedom. In an average a term counts as
#' zero in the models that lack it.
#'
#' @inheritParams coef.sgdlm
#' @param parm Names or numbers of the rows to give; by default all.
#' @param level Number: the probability of the intervals.
#' @param ... For `confint()`, passed to [trajectories()], or for a
#'   counterfactual to [causal_effects()].
#' @inheritParams causal_effects
#' @return A matrix with a row for each coefficient, named `series:term`, or for
#'   each treated series.
#' @examples
#' fit <- sgdlm(cbind(mdeaths, fdeaths), list(fdeaths = "mdeaths"))
#' confint(fit)
#' vcov(fit)
#' @importFrom stats confint vcov
#' @export
confint.sgdlm <- function(object, parm = NULL, level = 0.95, time = NULL, ...) {
  table <- tidy.sgdlm(object, time, level, ...)
  interval_matrix(table, coefficient_labels(table), parm, level)
}

#' @export
confint.sgdlm_bma <- confint.sgdlm

#' @rdname confint.sgdlm
#' @export
confint.sgdlm_counterfactual <- function(object, parm = NULL, level = 0.95, ...) {
  table <- causal_effects(object, "average", level = level, ...)
  table <- table[!duplicated(table$series, fromLast = TRUE), ]
  interval_matrix(table, table$series, parm, level)
}

#' @rdname confint.sgdlm
#' @export
vcov.sgdlm <- function(object, time = NULL, ...) {
  check_no_dots(...)
  average <- as_average(object, arg = "object")
  average <- average_at(average, fit_row(average$fits[[1]], time))
  terms <- all_terms(average)
  labels <- coefficient_labels(terms$table)
  check_memory(as.double(length(labels))^2, "This covariance", "Use states()")
  centre <- coef.sgdlm(object, time)$estimate
  weights <- weights_after(average, fit_row(average$fits[[1]], time))
  total <- matrix(0, length(labels), length(labels), dimnames = list(labels, labels))
  for (k in which(weights > 0)) {
    away <- -centre
    positions <- terms$positions[[k]]
    for (state in states(object, time, k)) {
      own <- positions[seq_along(state$m)]
      positions <- positions[-seq_along(own)]
      spread <- if (state$n > 2) state$M * state$n / (state$n - 2) else Inf
      total[own, own] <- total[own, own] + weights[k] * spread
      away[own] <- away[own] + state$m
    }
    total <- total + weights[k] * tcrossprod(away)
  }
  total
}

#' @export
vcov.sgdlm_bma <- vcov.sgdlm

#' @rdname confint.sgdlm
#' @export
vcov.sgdlm_counterfactual <- function(object, scale = c("model", "original"), ...) {
  check_no_dots(...)
  study <- check_study(object, "object")
  treated <- treated_series(study)
  means <- lapply(outcome_sets(study, treated, check_scale(scale), FALSE), function(outcomes) {
    draws <- accumulate(outcomes(), "average")$draws
    draws[, ncol(draws)]
  })
  stats::cov(do.call(cbind, stats::setNames(means, series_names(study)[treated])))
}

coefficient_labels <- function(table) {
  make.unique(paste(table$series, table$term, sep = ":"))
}

#' The bounds in a table, as `stats::confint()` lays them out
#' @param labels Character: a name for each row.
#' @noRd
interval_matrix <- function(table, labels, parm, level) {
  tails <- format(50 * (1 + c(-level, level)), digits = 3, trim = TRUE, scientific = FALSE)
  bounds <- cbind(table$conf.low, table$conf.high)
  dimnames(bounds) <- list(labels, paste(tails, "%"))
  rows <- if (is.numeric(parm)) {
    vapply(parm, check_count, 0L, "parm", upper = length(labels))
  } else {
    match_names(parm %||% labels, labels, "parm", "row")
  }
  bounds[rows, , drop = FALSE]
}
