# The models of a counterfactual study. All that is chosen here uses data from before the
# intervention only.

ensemble_size <- 32L
default_rules <- list(
  rho = c(0, 0.7, 1), share = 1, delta = 0.99, df = 3, beta = 0.96, expected = 3, keep = 10L,
  max = 8, budget = 1e7, temper = 1, pen = 1
)

#' @param data The data, with treated outcomes hidden.
#' @inheritParams run_study
#' @return A list: the `models`, their `log_prior`, and the row up to which their weights are fixed.
#' @noRd
study_models <- function(data, start, settings, runtime) {
  last <- ifelse(is.na(start), min(start, na.rm = TRUE), start) - 1L
  check_pre_period(data, start, 0L)
  specs <- settings$specs %||% default_specs(data, min(last))
  designs <- lapply(specs, early_design, data, last)
  lags <- max(vapply(designs, `[[`, 0L, "lags"))
  check_pre_period(data, start, lags)
  if (!is.null(settings$graph)) {
    models <- cross_models(settings$graph, specs, designs, colnames(data$values))
    return(list(models = models, log_prior = check_weights(NULL, length(models)), fixed_until = 0))
  }
  draws <- draw_treated_models(data, start, specs, lags, runtime)
  base <- settings$specs[[1]] %||% control_spec(specs)
  ensemble_models(draws, specs, base, data, last, lags)
}

#' The specifications that are compared when none is given
#' @param times Integer: the number of rows before the intervention.
#' @noRd
default_specs <- function(data, times) {
  o <- default_rules
  seasonal <- data$frequency >= 2 && times >= 2 * data$frequency
  grid <- expand.grid(persistence = o$rho, share = o$share, delta = o$delta, season = c(FALSE, if (seasonal) TRUE))
  specs <- Map(function(persistence, share, delta, season) {
    sgdlm_spec(
      season = season, persistence = persistence, prior = sgdlm_prior(parent_share = share, df = o$df),
      discount = sgdlm_discount(delta, delta, o$beta, "scaled")
    )
  }, grid$persistence, grid$share, grid$delta, grid$season)
  stats::setNames(specs, do.call(paste, grid))
}

#' Controls without parents need a model only to bridge their gaps. A local trend does that with
#' no lags, which would tie the weights of the paths to controls that play no part.
#' @noRd
control_spec <- function(specs) {
  season <- specs[[length(specs)]]$season
  state <- if (is.null(season)) 0.8 else 0.97
  sgdlm_spec(trend = TRUE, season = season, discount = sgdlm_discount(state, state, 0.95))
}
