# The models of a counterfactual study. All that is chosen here uses data from before the
# intervention only.

parents_choices <- c("auto", "dense", "sparse")

# The CFM and the OAM of a dense study give a treated series this many of its leading controls.
companion_parents <- 3L

check_parents_choice <- function(parents, graph, specs) {
  parents <- check_choice(parents, parents_choices, "parents")
  if (parents == "dense" && is.null(graph) && !dense_can_follow(specs)) {
    stop_sgdlm(
      "`parents = \"dense\"` takes one `spec`, which may set `xreg`, `trend`, `season` and ",
      "`harmonics` only. For other settings use `parents = \"auto\"`."
    )
  }
  parents
}

dense_can_follow <- function(specs) {
  is.null(specs) || (length(specs) == 1 && all(stated_fields(specs[[1]]) %in% dense_spec_fields))
}

#' Whether what a study's `spec` leaves unsaid is chosen from the data. Saved studies have no
#' `parents`.
#' @noRd
adds_to_defaults <- function(settings) {
  is.null(settings$graph) && (settings$parents %||% "sparse") != "sparse"
}

wants_dense <- function(settings) {
  adds_to_defaults(settings) && dense_can_follow(settings$specs)
}

#' @param data The data, with treated outcomes hidden.
#' @inheritParams run_study
#' @param laws Those of a dense study, or `NULL`.
#' @return A list: the `models`, their `log_prior`, and the row up to which their weights are fixed.
#' @noRd
study_models <- function(data, start, settings, runtime, laws = NULL) {
  last <- ifelse(is.na(start), min(start, na.rm = TRUE), start) - 1L
  specs <- study_specs(data, min(last), settings, dense = !is.null(laws))
  if (is.null(laws)) designs <- lapply(specs$treated, early_design, data, last)
  lags <- if (is.null(laws)) max(vapply(designs, `[[`, 0L, "lags")) else 1L
  check_pre_period(data, start, lags)
  if (!is.null(settings$graph)) {
    models <- cross_models(settings$graph, specs$treated, designs, colnames(data$values))
    return(list(models = models, log_prior = check_weights(NULL, length(models)), fixed_until = 0))
  }
  if (is.null(laws)) {
    draws <- draw_treated_models(data, start, specs$treated, last, lags, runtime)
    return(ensemble_models(draws, specs$treated, specs$control, data, last, lags))
  }
  draws <- lapply(which(!is.na(start)), leading_models, laws, seq_along(specs$treated))
  candidates <- ensemble_models(draws, specs$treated, specs$control, data, last, lags)
  names(candidates$models) <- names(specs$treated)
  replace(candidates, "fixed_until", 0)
}

#' A treated series on its leading controls under each specification, as `sample_posterior()` gives
#' @noRd
leading_models <- function(j, laws, specs) {
  law <- laws[[j]]
  leading <- utils::head(order(-abs(law$coefficient)), companion_parents)
  parents <- sort(law$donors[leading])
  list(series = j, spec = specs, parents = rep(list(parents), length(specs)), pick = specs)
}

#' @param times Integer: the number of rows before the intervention.
#' @param dense Logical: whether the study is dense, and so needs fewer specifications.
#' @return A list: the specifications that `treated` series choose among, and that of a `control`.
#' @noRd
study_specs <- function(data, times, settings, dense) {
  given <- settings$specs
  if (!is.null(given) && !adds_to_defaults(settings)) {
    return(list(treated = given, control = given[[1]]))
  }
  specs <- default_specs(data, times, has_cycle(settings$graph, colnames(data$values)))
  control <- control_spec(specs)
  # With seasons two would often fit badly, and adapting would then pay with no intervention.
  if (dense && is.null(control$season)) specs <- specs[c("levels", "changes")]
  if (is.null(given)) {
    return(list(treated = specs, control = control))
  }
  merged <- lapply(given, function(spec) lapply(specs, overlay_spec, spec))
  merged <- if (length(given) == 1) merged[[1]] else unlist(merged, recursive = FALSE)
  list(treated = merged[!duplicated(merged)], control = overlay_spec(control, given[[1]]))
}

#' A default specification with what the user's states
#' @noRd
overlay_spec <- function(default, given) {
  fields <- stated_fields(given)
  # These depend on which own terms there are, so none may be added.
  if (any(c("evolution", "prior", "intercept") %in% fields)) {
    fields <- union(fields, c("season", "trend"))
  }
  default[fields] <- given[fields]
  default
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
  spec <- function(persistence, state = 1, season = NULL) {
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
