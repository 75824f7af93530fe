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
  long_list(stats::setNames(result, series_names(fit)))
}
