#' Fit a simultaneous graphical dynamic linear model
#'
#' Fits the model that you describe with a graph and a specification. To have
#' those chosen for you, use [auto_sgdlm()] for forecasts or [counterfactual()]
#' for the effect of an intervention.
#'
#' @section The model:
#' Each series \eqn{j} has its own regression, whose coefficients and variance
#' change over time:
#' \deqn{y_{jt} = x_{jt}' \phi_{jt} + \sum_{k \in pa(j)} \gamma_{jkt} y_{kt} + \nu_{jt},
#'   \qquad \nu_{jt} \sim N(0, 1 / \lambda_{jt}).}{
#'   y[j,t] = x[j,t]' phi[j,t] + sum over parents k of gamma[j,k,t] y[k,t] + nu[j,t],
#'   nu[j,t] ~ N(0, 1 / lambda[j,t]).}
#' Here \eqn{x_{jt}}{x[j,t]} holds the series' own terms, such as an intercept,
#' seasons and lags, which `spec` sets. The sum runs over its *parents*, the other
#' series whose values at the same time help to predict it, which `graph` sets.
#' The errors are independent between series.
#'
#' Put the parents' coefficients in a matrix \eqn{\Gamma_t}{Gamma[t]}, with a row
#' for each series, and the own terms' contributions in a vector
#' \eqn{\mu_t}{mu[t]}. The regressions then make one simultaneous system:
#' \deqn{(I - \Gamma_t) y_t = \mu_t + \nu_t.}{(I - Gamma[t]) y[t] = mu[t] + nu[t].}
#'
#' A series' coefficients \eqn{\theta_{jt} = (\phi_{jt}, \gamma_{jt})}{theta[j,t] =
#' (phi[j,t], gamma[j,t])} drift:
#' \deqn{\theta_{jt} = G_j \theta_{j,t-1} + \omega_{jt}.}{
#'   theta[j,t] = G[j] theta[j,t-1] + omega[j,t].}
#' The matrix \eqn{G_j}{G[j]} carries a trend forward, and is otherwise the
#' identity unless `spec` gives one. The size of the random steps
#' \eqn{\omega_{jt}}{omega[j,t]}, and the speed at which the precision
#' \eqn{\lambda_{jt}}{lambda[j,t]} changes, are set by [sgdlm_discount()].
#'
#' The data are taken in one time after another, which is called filtering. At
#' each time, every regression is first updated alone. If series are parents of
#' each other, directly or around a longer cycle, the density of \eqn{y_t}{y[t]}
#' also has the factor \eqn{|\det(I - \Gamma_t)|}{|det(I - Gamma[t])|}. Correcting
#' the separate updates for that factor is called recoupling.
#'
#' It warns when a series has a clear trend, season or share split that the model
#' ignores. [auto_sgdlm()] chooses a model for you.
#'
#' @section Methods:
#' * `"analytic"` recouples in closed form. That is exact as long as the
#'   determinant keeps one sign over the posterior.
#' * `"importance"` recouples by importance sampling, as in Vrotsos and West
#'   (2026), and handles missing values by their two stages.
#' * `"auto"` takes the closed form unless a guard finds that the sign may flip,
#'   and then samples the components at risk. [diagnostics()] shows which was
#'   used at each time.
#'
#' All three are exact, and the same, for complete data on a graph without
#' cycles. Missing values are drawn; a missing series with no observed
#' descendant simply keeps its prior. See `vignette("method")`.
#'
#' @param data An [sgdlm_data()], or a matrix, `ts` or wide data frame.
#' @param graph A [parental_graph()], or anything that it takes. `NULL` has no
#'   edges. An [adaptive_graph()] lets the parents change over time.
#' @param spec An [sgdlm_spec()]. `NULL` gives each series an intercept, with
#'   the default prior and discounts.
#' @param method `"auto"`, `"analytic"` or `"importance"`.
#' @param draws Integer: the size of any Monte Carlo sample.
#' @param seed Integer. `NULL` takes one from R's generator, so that
#'   [set.seed()] works. A given seed leaves R's generator untouched.
#' @param threads Integer. Results do not depend on it.
#' @param stable Logical: whether to restrict the parental coefficients to a
#'   spectral radius below 1, by rejecting other draws. Every cycle is then
#'   sampled. The restriction does not bind series with nothing observed
#'   downstream, or the steps of a forecast.
#' @param history How many of the latest times to keep states, data and
#'   diagnostics for. With a finite number, a fit that is updated does not grow.
#' @return A list of class `sgdlm`. Read it with [states()], [coef.sgdlm()],
#'   [diagnostics()], [trajectories()], [one_step()] and [factors()]; carry on
#'   with [predict.sgdlm()] and [update.sgdlm()].
#' @seealso [sgdlm_limits], [sgdlm_glossary]
#' @references Vrotsos, L. and West, M. (2026). Simultaneous graphical dynamic
#'   modeling. \doi{10.48550/arXiv.2410.06125}
#' @examples
#' gdp <- sgdlm_data(oecd_gdp, "year", "country", "gdp", transform = "log_diff")
#' fit <- sgdlm(gdp, list(DEU = c("AUT", "NLD"), AUT = "DEU"), seed = 1)
#' fit
#' states(fit, 1989)$DEU
#' @export
sgdlm <- function(data, graph = NULL, spec = NULL, method = c("auto", "analytic", "importance"),
                  draws = 10000, seed = NULL, threads = getOption("sgdlm.threads", 1),
                  stable = FALSE, history = Inf) {
  data <- as_sgdlm_data(data)
  if (is_graph_list(graph) || rlang::is_bare_list(spec)) {
    stop_sgdlm("sgdlm() takes one `graph` and one `spec`. For a list of either, use sgdlm_bma().")
  }
  parents <- graph_parents(starting_graph(graph), colnames(data$values))
  spec <- align_spec(as_spec(spec), data)
  control <- new_control(method, draws, seed, stable, history)
  runtime <- new_runtime(threads, "Filtering")
  fit <- with_rule(start_fit(data, spec, new_design(spec, data), parents, control), graph)
  fit <- advance(fit, runtime)
  warn_unreliable(fit, fit$steps)
  warn_ignored(fit)
  trim_fit(fit)
}
