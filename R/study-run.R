# Makes a study: its dense counterfactual, if it has one, and its CFM and OAM.

# The CFM and the OAM of a dense study give no effects, so they need few draws.
companion_draws <- 500L

#' @inheritParams counterfactual
#' @return A study's `settings`: these arguments checked, with `specs` aligned to the data.
#' @noRd
study_settings <- function(data, graph = NULL, spec = NULL, method = "auto", draws = 10000,
                           seed = NULL, stable = FALSE, adapt = 0.5, adapt_volatility = NULL,
                           parents = "auto") {
  specs <- if (!is.null(spec)) lapply(as_specs(spec), align_spec, data)
  list(
    graph = graph, specs = specs, control = new_control(method, draws, seed, stable),
    adapt = check_discount(adapt, "adapt"),
    adapt_volatility = optional(check_discount)(adapt_volatility, "adapt_volatility"),
    parents = check_parents_choice(parents, graph, specs)
  )
}

#' @param start Integer, per series: the first treated row, or `NA` for a control.
#' @param settings From `study_settings()`. `scales` may restrict a dense study to some of
#'   `dense_scales`, and `keep_strays` names controls never to set aside, or is `TRUE` for all.
#' @param paths_only Logical: whether a dense study may leave out its CFM and OAM.
#' @noRd
run_study <- function(data, start, settings, runtime, paths_only = FALSE) {
  hidden <- hide_treated(data, start)
  check_pre_period(hidden, start, 0L)
  study <- new_object(list(data = data, start = start, settings = settings), "sgdlm_counterfactual")
  if (wants_dense(settings)) {
    study$dense <- fit_dense(hidden, start, settings, runtime)
    if (paths_only) {
      return(study)
    }
  }
  advance_study(begin_filters(study, hidden, runtime), runtime)
}

#' Add the CFM and the OAM, filtered up to where they part
#' @param hidden The study's data, with treated outcomes hidden.
#' @noRd
begin_filters <- function(study, hidden, runtime) {
  start <- study$start
  settings <- study$settings
  control <- settings$control
  if (is_dense(study)) control$draws <- min(control$draws, companion_draws)
  candidates <- study_models(hidden, start, settings, runtime, study$dense$laws)
  fits <- start_fits(hidden, candidates$models, control)
  early <- advance_all(
    new_average(fits, candidates$log_prior, candidates$fixed_until), runtime,
    until = path_start(hidden, start) - 1L
  )
  study$cfm <- study$oam <- early
  study$oam$fixed_until <- min(early$fixed_until, min(start, na.rm = TRUE) - 1)
  study$oam$fits[] <- lapply(early$fits, function(fit) {
    with_shock(replace(fit, "data", list(study$data)), start, settings)
  })
  if (!is_dense(study)) {
    part <- if (control$method == "importance") "traced" else "cfm"
    study[[part]] <- begin_all_paths(early, treated_series(study), control$draws)
    study[[part]]$fits[] <- lapply(study[[part]]$fits, allow_redraw)
  }
  study
}

advance_study <- function(study, runtime) {
  study[study_parts(study)] <- lapply(study[study_parts(study)], advance_all, runtime)
  study
}

#' The data as the counterfactual model may see them
#' @noRd
hide_treated <- function(data, start) {
  last <- ifelse(is.na(start), Inf, start - 1)
  data$values <- hide_after(data$values, last)
  data$original <- hide_after(data$original, last)
  data
}

#' The first row of the paths. Differences must be drawn from the last known level on.
#' @noRd
path_start <- function(data, start) {
  treated <- which(!is.na(start))
  if (!is_differenced(data)) {
    return(min(start[treated]))
  }
  min(vapply(treated, function(j) anchor_row(data, j, start[j]), 0L)) + 1L
}

#' Lower some series' discounts for one step
#' @param start Integer, per series: the row of that step, or `NA`.
#' @noRd
with_shock <- function(fit, start, settings) {
  fit$model$shock_step <- as.integer(ifelse(is.na(start), -1, start + fit$data$dropped - 1))
  fit$model$shock[, 1:2] <- settings$adapt
  fit$model$shock[, 3] <- settings$adapt_volatility %||% fit$model$discount[, 3]
  fit
}
