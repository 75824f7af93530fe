#' The joint mean, precision and covariance of the series
#'
#' The simultaneous equations \eqn{y = \mu + \Gamma y + \nu}{y = mu + Gamma y + nu}
#' imply one normal distribution for all the series. This gives its moments at
#' the filtered posterior means of one model's coefficients and precisions.
#'
#' These are plug-in values, so the precision and covariance are exact inverses
#' and the zeros that the graph implies are exact. They leave out uncertainty
#' about the parameters, which [predict()][predict.sgdlm] includes. A missing
#' value that is read as a lag is replaced by the filter's estimate of it.
#'
#' @inheritParams model_probs
#' @inheritParams states
#' @param ... Unused.
#' @return A list of class `sgdlm_moments`, named by series throughout:
#'   * `mean`: \eqn{\alpha = (I - \Gamma)^{-1} \mu}{alpha = (I - Gamma)^-1 mu};
#'   * `precision`, `covariance`: \eqn{\Omega}{Omega} and its inverse;
#'   * `gamma`: the parental coefficients, with a row for each child;
#'   * `mu`: each equation's mean without its parents' current values;
#'   * `variance`: the residual variances;
#'   * `time`.
#' @seealso [spillover()], [factors()], [graph_structure()]
#' @examples
#' fit <- sgdlm(cbind(mdeaths, fdeaths), list(fdeaths = "mdeaths"))
#' moments <- joint_moments(fit)
#' moments
#' cov2cor(moments$covariance)
#' @export
joint_moments <- function(x, time = NULL, model = NULL, analysis = c("cfm", "oam"), ...) {
  check_no_dots(...)
  fit <- as_fit(x, model, analysis)
  row <- fit_row(fit, time)
  fit <- fit_at(fit, row)
  point <- plug_in(fit, row)
  mu <- own_means(fit, row, point)
  inverse <- system_inverse(fit, row, point)
  spread <- sqrt(point$variance)
  structure(list(
    mean = (inverse %*% mu)[, 1],
    precision = crossprod((diag(length(mu)) - point$gamma) / spread),
    covariance = crossprod(t(inverse) * spread), gamma = point$gamma, mu = mu,
    variance = point$variance, time = row_times(fit, row)
  ), class = "sgdlm_moments", label = time_labels(fit$data, row))
}

#' @export
print.sgdlm_moments <- function(x, ...) {
  cat(
    "Joint moments at ", attr(x, "label") %||% format(x$time), ", at the posterior means\n",
    sep = ""
  )
  print_table(new_table(
    series = names(x$mean), mean = x$mean, sd = sqrt(diag(x$covariance)), mu = x$mu,
    residual_sd = sqrt(x$variance)
  ))
  invisible(x)
}

#' A fit's parameters at their posterior means
#' @param row Integer: a kept row.
#' @return A list: `coefficients`, per term; the matrix `gamma`; and `variance`, per series.
#' @noRd
plug_in <- function(fit, row) {
  series <- series_names(fit)
  q <- length(series)
  check_memory(6 * q^2, "Dense matrices over all the series", "Fit fewer series")
  states <- memory_after(fit, row)$states
  at <- state_layout(fit$model$dim)
  edges <- model_edges(fit$model)
  gamma <- matrix(0, q, q, dimnames = list(series, series))
  gamma[cbind(edges$child, edges$parent)] <- states[at$mean[edges$term]]
  list(
    coefficients = states[at$mean], gamma = gamma,
    variance = stats::setNames(states[at$variance], series)
  )
}

#' Each equation's mean, less its parents' current values
#' @param point From `plug_in()`.
#' @noRd
own_means <- function(fit, row, point) {
  model <- fit$model
  child <- rep.int(seq_along(model$dim), model$dim)
  values <- fit$filled
  values[row, ] <- 0
  regressors <- c(term_values(fit, row, seq_along(child), model$persistence[child], values))
  mu <- vapply(group_by_node(regressors * point$coefficients, child, length(model$dim)), sum, 0)
  persistent <- which(model$persistence != 0)
  mu[persistent] <- mu[persistent] + (model$persistence * fit$filled[row - 1L, ])[persistent]
  stats::setNames(mu, series_names(fit))
}

#' The inverse of I - Gamma
#'
#' With children before their ancestors, pivoting stays within components and zeros stay exact.
#' In units of the residuals, it does not depend on the scales of the series.
#' @param component Integer, per series, from `strong_components()`.
#' @noRd
system_inverse <- function(fit, row, point,
                           component = strong_components(model_parents(fit$model))) {
  at <- order(component, decreasing = TRUE)
  units <- outer(sqrt(point$variance[at]), sqrt(point$variance[at]), "/")
  system <- diag(length(at)) - point$gamma[at, at] / units
  inverse <- point$gamma
  inverse[at, at] <- units * tryCatch(solve(system, tol = 0), error = function(error) {
    stop_sgdlm(
      "I - Gamma is singular at the posterior means at time ", time_labels(fit$data, row),
      ". Choose another `time`, or break the cycle in `graph`.",
      class = "numerical"
    )
  })
  inverse
}
