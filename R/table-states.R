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
#'   the intercept, other own terms, then parents as listed. Of more than five
#'   series only the first is printed; `print(x, n = Inf)` shows all.
#' @examples
#' fit <- sgdlm(cbind(mdeaths, fdeaths), list(fdeaths = "mdeaths"))
#' states(fit, c(1978, 12))$fdeaths
#' @export
states <- function(fit, time = NULL, model = NULL, analysis = c("cfm", "oam")) {
  fit <- as_fit(fit, model, analysis, "fit")
  row <- fit_row(fit, time)
  fit <- fit_at(fit, row)
  packed <- split_states(memory_after(fit, row)$states, fit$model$dim)
  result <- Map(function(values, terms) {
    state <- unpack_state(values, length(terms))
    names(state$m) <- fit$model$label[terms]
    dimnames(state$M) <- rep(list(names(state$m)), 2)
    state
  }, packed, series_terms(fit$model))
  long_list(stats::setNames(result, series_names(fit)))
}
