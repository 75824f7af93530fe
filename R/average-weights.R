#' Probabilities of the models in an average
#'
#' @param x An [sgdlm()] fit, an [sgdlm_bma()] or a [counterfactual()].
#' @param analysis For a counterfactual: `"cfm"`, the model that sees no treated
#'   outcome from the intervention on, or `"oam"`, the one that adapts to them.
#' @return A data frame of `time`, `model` and `probability`, given the data up
#'   to and including that time.
#' @examples
#' specs <- list(steady = sgdlm_spec(), trending = sgdlm_spec(trend = TRUE))
#' tail(model_probs(sgdlm_bma(airmiles, spec = specs)), 2)
#' @export
model_probs <- function(x, analysis = c("cfm", "oam")) {
  x <- as_average(x, analysis)
  weights <- model_weights(x)[-1, , drop = FALSE]
  rows <- kept_rows(x$fits[[1]])
  timed_table(
    x$fits[[1]]$data,
    time = row_times(x$fits[[1]], rep(rows, each = ncol(weights))), model = names(x$fits),
    probability = c(t(weights))
  )
}

#' Each model's log predictive density at each kept time
#' @return A matrix of times by models.
#' @noRd
model_log_preds <- function(average) {
  steps <- nrow(average$fits[[1]]$report)
  matrix(vapply(average$fits, function(fit) fit$report[, "log_pred"], numeric(steps)), steps)
}

#' Model probabilities before the first kept time and after each
#' @return A matrix with a column per model.
#' @noRd
model_weights <- function(average) {
  evidence <- model_log_preds(average) * (kept_rows(average$fits[[1]]) > average$fixed_until)
  start <- average$log_prior
  if (average$fits[[1]]$steps > nrow(evidence) && is.finite(average$fixed_until)) {
    start <- start + vapply(average$fits, `[[`, 0, "log_lik") - colSums(evidence)
  }
  log_weights <- matrix(apply(rbind(start, evidence), 2, cumsum), ncol = length(start))
  exp(log_weights - row_log_sum_exp(log_weights))
}

#' @param row Integer: a kept row, or the one before the first.
#' @noRd
weights_after <- function(average, row, weights = model_weights(average)) {
  weights[nrow(weights) - nrow(average$fits[[1]]$filled) + row, ]
}

final_weights <- function(average) {
  if (length(average$fits) == 1) 1 else weights_after(average, nrow(average$fits[[1]]$filled))
}

#' The average's own log predictive density at each kept time
#' @param log_preds Matrix of times by models: the densities to mix.
#' @noRd
mixed_log_pred <- function(average, log_preds = model_log_preds(average),
                           weights = model_weights(average)) {
  before <- nrow(weights) - 1 - nrow(log_preds) + seq_len(nrow(log_preds))
  row_log_sum_exp(log(weights[before, , drop = FALSE]) + log_preds)
}

#' One model of any fitted object
#' @param model A model's name or number; `NULL` for the most probable at the end.
#' @return An `sgdlm`.
#' @noRd
as_fit <- function(x, model = NULL, analysis = c("cfm", "oam"), arg = "x") {
  x <- as_average(x, analysis, arg)
  x$fits[[model_number(x, model)]]
}

model_number <- function(average, model) {
  if (is.null(model)) {
    which.max(final_weights(average))
  } else if (rlang::is_string(model)) {
    match_names(model, names(average$fits), "model", "model")
  } else {
    check_count(model, "model", upper = length(average$fits))
  }
}
