#' Estimate what would have happened without an intervention
#'
#' Predicts each treated series from its intervention on, from the controls and
#' its own past, and draws joint paths of what it would have been. Nothing
#' observed on a treated series from its intervention on reaches those paths.
#'
#' The effects are causal only if the controls were not affected, and would
#' have kept their relation to the treated series. [placebo()] and
#' [interference()] test what can be tested of that.
#'
#' @section The default:
#' Without `graph`, every control may be a parent of the treated series, under a
#' prior that spreads weight over the controls most like it. This is the *dense*
#' model. About 200 variants of it are averaged. They differ in how the gap to
#' the controls moves, in how tight the prior is, and in scale: levels, logs,
#' square roots or ratios. Some need no common unit, and some screen for a few
#' parents. Seasons are included for each cycle that the data span twice before
#' the intervention.
#'
#' The variants are weighted mainly by how well they predict the controls,
#' treated falsely over the same times. The same errors calibrate the intervals.
#' Where controls are few, false earlier dates add to them.
#' [summary()][summary.sgdlm_counterfactual] says what was used, and
#' `vignette("method")` has the details.
#'
#' Where the controls are unrelated to each other, their errors say little about the treated
#' series, and `parents = "sparse"` can be more accurate.
#'
#' Wild values, outages, totals and other faults in the data are named and set
#' aside first; see [sgdlm_cleaning].
#'
#' A series that is never negative gets no negative path. A control that moves
#' far from all the others after the intervention, by enough to change the
#' answer, is named and left out. Series that are treated later serve as parents
#' only if there are fewer than three controls.
#'
#' A `spec` adds to these defaults: a setting that it leaves at its default is
#' still chosen from the data. The dense model follows `xreg`, `trend`, `season`
#' and `harmonics`. Any other setting, or a list of specifications, leads to the
#' sparse search.
#'
#' @section The sparse search:
#' Each treated series is screened on its data before the intervention. Its
#' candidate parents are the controls, and the other treated series in an order
#' that rules out cycles. Up to 32 models are then drawn from the posterior over
#' its specification and up to eight parents, and keep those weights. The
#' likelihood counts half there, as a guard against overfitting. Controls get no
#' parents, and the intervals are not calibrated.
#'
#' Without `spec`, here and with a `graph`, four specifications are compared:
#' equations in levels, in changes and in between (`persistence` 0, 1 and 0.7 in
#' [sgdlm_spec()]), all with constant coefficients, and in changes with a
#' drifting intercept. If the data have a frequency and two cycles before the
#' intervention, the first three are also tried with seasons. Volatilities may
#' change. Unless `graph` has a cycle, a series is expected to follow its parents
#' (`parent_share = 1` in [sgdlm_prior()]).
#'
#' If you give `graph`, screen it on data from before the intervention only.
#'
#' @section The CFM and the OAM:
#' A study also filters two SGDLMs side by side. The counterfactual model (CFM)
#' treats the treated series as missing from the intervention on. The outcome
#' adaptive model (OAM) sees all the data, and may change quickly at the
#' intervention. [monitor()], [interference()], [model_probs()] and [states()]
#' read them. With a `graph` or the sparse search, the CFM also draws the paths.
#' In a dense study it does not: there both give a treated series its three
#' leading controls as parents, in levels and in changes, or for seasonal data
#' under all seven specifications above.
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
#' @param parents How to choose parents when there is no `graph`:
#'   * `"auto"`: the dense model, averaged with a few screened parents;
#'   * `"dense"`: the same without the screened parents;
#'   * `"sparse"`: the sparse search alone, which takes a `spec` exactly as given.
#' @param clean Whether to find faults in the data and keep them out of the
#'   answer; see [sgdlm_cleaning]. `FALSE` takes all data as given, and
#'   `c(B = FALSE)` takes series B as given. By default, studies are cleaned unless
#'   they have a `graph` or `parents = "sparse"`.
#' @return A list of class `sgdlm_counterfactual`. Read it with
#'   [summary()][summary.sgdlm_counterfactual], `plot()`, [causal_effects()],
#'   [event_study()], [weights()][weights.sgdlm_counterfactual], [sensitivity()],
#'   [nowcasts()] and [monitor()], and extend it with [update()][update.sgdlm]. Its
#'   fields `cfm` and `oam` are [sgdlm_bma()] objects.
#' @examples
#' gdp <- sgdlm_data(oecd_gdp, "year", "country", "gdp")
#' study <- counterfactual(gdp, intervention = 1990, treated = "DEU", draws = 2000, seed = 1)
#' summary(study)
#' @export
counterfactual <- function(data, intervention = NULL, treated = NULL, controls = NULL, graph = NULL,
                           spec = NULL, method = c("auto", "analytic", "importance"),
                           draws = 10000, seed = NULL, threads = getOption("sgdlm.threads", 1),
                           stable = FALSE, adapt = 0.5, adapt_volatility = NULL,
                           parents = c("auto", "dense", "sparse"), clean = NULL) {
  data <- as_sgdlm_data(data)
  roles <- assign_roles(data, intervention, treated, controls)
  data <- select_series(data, roles$kept)
  settings <- study_settings(
    data, graph, spec, method, draws, seed, stable, adapt, adapt_volatility, parents
  )
  rules <- cleaning_rules(clean, colnames(data$values), settings)
  if (!is.null(clean)) settings$keep_strays <- if (is.null(rules)) TRUE else names(which(!clean))
  cleaned <- clean_study(data, roles$start, rules, settings$specs)
  note_findings(cleaned$record)
  study <- run_study(cleaned$data, cleaned$start, settings, new_runtime(threads, "Fitting models"))
  study$cleaning <- cleaned$record
  warn_study(study, study$cfm$fits[[1]]$steps)
  warn_covariates(data)
  note_unobserved(study)
  study
}
