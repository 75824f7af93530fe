# Filters the CFM and the OAM of a study.

#' @param start Integer, per series: the first treated row, or `NA` for a control.
#' @param settings List: the `graph` as given, aligned `specs` or `NULL`, `control` and the
#'   discounts `adapt` and `adapt_volatility`.
#' @noRd
run_study <- function(data, start, settings, runtime) {
  hidden <- hide_treated(data, start)
  candidates <- study_models(hidden, start, settings, runtime)
  fits <- start_fits(hidden, candidates$models, settings$control)
  fork <- path_start(data, start) - 1L
  early <- advance_all(
    new_average(fits, candidates$log_prior, candidates$fixed_until), runtime, until = fork
  )
  traced <- begin_all_paths(early, which(!is.na(start)), settings$control$draws)
  oam <- early
  oam$fixed_until <- min(early$fixed_until, min(start, na.rm = TRUE) - 1)
  oam$fits[] <- lapply(early$fits, function(fit) {
    with_shock(replace(fit, "data", list(data)), start, settings)
  })
  two_stage <- settings$control$method == "importance"
  advance_study(new_object(list(
    data = data, start = start, settings = settings, cfm = if (two_stage) early else traced,
    oam = oam, traced = if (two_stage) traced
  ), "sgdlm_counterfactual"), runtime)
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

#' The last row before a series' intervention at which its level is known
#' @noRd
anchor_row <- function(data, j, start) {
  max(which(!is.na(data$original[seq_len(start - 1), j])))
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
