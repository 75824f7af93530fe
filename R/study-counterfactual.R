#' Estimate what would have happened without an intervention
#'
#' Runs two analyses side by side. The counterfactual model (CFM) treats the
#' treated series as missing from the intervention on, and draws joint paths of
#' what they would have been, given the controls. The outcome adaptive model
#' (OAM) sees all the data, and is allowed to change quickly at the
#' intervention. Nothing observed on a treated series from its intervention on
#' reaches the CFM, its priors or its model weights.
#'
#' The effects are causal only if the controls were not affected, and would
#' have kept their relation to the treated series. [placebo()] and
#' [interference()] test what can be tested of that.
#'
#' @section Defaults:
#' Without `spec`, four are compared: equations in levels, in changes and in
#' between (`persistence` 0, 1 and 0.7 in [sgdlm_spec()]), all with constant
#' coefficients, and in changes with a drifting intercept. If the data have a
#' frequency and two cycles before the intervention, the first three are also
#' tried with seasons. Volatilities may change. Unless `graph` has a cycle, a
#' series is expected to follow its parents (`parent_share = 1` in
#' [sgdlm_prior()]).
#'
#' Without `graph`, each treated series is screened on its data before the
#' intervention. Its candidate parents are the controls, and the other treated
#' series in an order that rules out cycles. Up to 32 models are then drawn from
#' the posterior over its specification and up to eight parents, and keep those
#' weights. The likelihood counts half there, as a guard against overfitting.
#' Controls get no parents. [summary()][summary.sgdlm_counterfactual] shows what
#' was chosen.
#'
#' If you give `graph`, screen it on data from before the intervention only.
#'
#' @inheritParams sgdlm_bma
#' @param intervention The first treated time; or one for each treated series,
#'   named by series, with `Inf` or `NA` for any that is never treated. `NULL`
#'   takes the times from the `treatment` column of [sgdlm_data()].
#' @param treated,controls Names of series. Give either, and all other series
#'   are the other kind. If you give both, series in neither are left out.
#' @param graph A graph or a list of graphs; `NULL` for the defaults.
#' @param spec An [sgdlm_spec()] or a list of them; `NULL` for the defaults.
#' @param method How to recouple; see [sgdlm()]. Under `"importance"` the states
#'   and diagnostics follow the paper's algorithm, which draws no joint paths;
#'   the effects always come from paths.
#' @param draws Integer: the number of paths.
#' @param adapt Number in (0, 1]: the OAM's discount for all coefficients of a
#'   treated series, in the one step into its intervention.
#' @param adapt_volatility The same for its volatility; `NULL` keeps the usual.
#' @return A list of class `sgdlm_counterfactual`. Read it with
#'   [summary()][summary.sgdlm_counterfactual], [causal_effects()], [nowcasts()],
#'   [monitor()] and `plot()`, and extend it with [update()][update.sgdlm]. Its
#'   fields `cfm` and `oam` are [sgdlm_bma()] objects.
#' @examples
#' gdp <- sgdlm_data(oecd_gdp, "year", "country", "gdp", transform = "log_diff")
#' study <- counterfactual(gdp, intervention = 1990, treated = "DEU", draws = 2000, seed = 1)
#' summary(study)
#' @export
counterfactual <- function(data, intervention = NULL, treated = NULL, controls = NULL, graph = NULL,
                           spec = NULL, method = c("auto", "analytic", "importance"),
                           draws = 10000, seed = NULL, threads = getOption("sgdlm.threads", 1),
                           stable = FALSE, adapt = 0.5, adapt_volatility = NULL) {
  data <- as_sgdlm_data(data)
  roles <- assign_roles(data, intervention, treated, controls)
  data <- select_series(data, roles$kept)
  settings <- list(
    graph = graph, specs = if (!is.null(spec)) lapply(as_specs(spec), align_spec, data),
    control = new_control(method, draws, seed, stable), adapt = check_discount(adapt, "adapt"),
    adapt_volatility = optional(check_discount)(adapt_volatility, "adapt_volatility")
  )
  study <- run_study(data, roles$start, settings, new_runtime(threads, "Filtering models"))
  warn_study(study, study$cfm$fits[[1]]$steps)
  warn_covariates(data)
  note_unobserved(study)
  study
}
