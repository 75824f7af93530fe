# The models of a counterfactual study. All that is chosen here uses data from before the
# intervention only.

#' @param data The data, with treated outcomes hidden.
#' @inheritParams run_study
#' @return A list: the `models`, their `log_prior`, and the row up to which their weights are fixed.
#' @noRd
study_models <- function(data, start, settings, runtime) {
  last <- ifelse(is.na(start), min(start, na.rm = TRUE), start) - 1L
  check_pre_period(data, start, 0L)
  specs <- settings$specs %||%
    default_specs(data, min(last), has_cycle(settings$graph, colnames(data$values)))
  designs <- lapply(specs, early_design, data, last)
  lags <- max(vapply(designs, `[[`, 0L, "lags"))
  check_pre_period(data, start, lags)
  if (!is.null(settings$graph)) {
    models <- cross_models(settings$graph, specs, designs, colnames(data$values))
    return(list(models = models, log_prior = check_weights(NULL, length(models)), fixed_until = 0))
  }
  draws <- draw_treated_models(data, start, specs, last, lags, runtime)
  base <- settings$specs[[1]] %||% control_spec(specs)
  ensemble_models(draws, specs, base, data, last, lags)
}

has_cycle <- function(graph, series) {
  any(vapply(as_graphs(graph), function(one) {
    anyDuplicated(strong_components(graph_parents(one, series))) > 0
  }, NA))
}

#' The specifications that are compared when none is given
#'
#' A series' departures from its parents may be noise, fade slowly, last, or last and drift. Seasons
#' share the intercept's discount, so the drifting one has none.
#' @param times Integer: the number of rows before the intervention.
#' @param cyclic Logical: whether any graph has a cycle.
#' @noRd
default_specs <- function(data, times, cyclic) {
  # Series that all follow each other fully would make I - Gamma singular.
  prior <- if (cyclic) sgdlm_prior() else sgdlm_prior(df = 1, parent_share = 1)
  spec <- function(persistence, state = 1, season = FALSE) {
    sgdlm_spec(
      season = season, prior = prior, discount = sgdlm_discount(state, 1, 0.9),
      persistence = persistence
    )
  }
  persistence <- c(levels = 0, fading = 0.7, changes = 1)
  specs <- c(lapply(persistence, spec), list("changes with drift" = spec(1, state = 0.7)))
  if (data$frequency < 2 || times < 2 * data$frequency) {
    return(specs)
  }
  seasonal <- lapply(persistence, spec, season = TRUE)
  c(specs, stats::setNames(seasonal, paste(names(seasonal), "with seasons")))
}

#' Controls without parents need a model only to bridge their gaps. A local trend does that with
#' no lags, which would tie the weights of the paths to controls that play no part.
#' @noRd
control_spec <- function(specs) {
  season <- specs[[length(specs)]]$season
  state <- if (is.null(season)) 0.8 else 0.97
  sgdlm_spec(trend = TRUE, season = season, discount = sgdlm_discount(state, state, 0.95))
}
