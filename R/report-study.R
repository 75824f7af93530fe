#' Summarise a counterfactual study
#'
#' Says whether the data show an effect and how large it is, on the scale of
#' the data as you gave them, and then how the counterfactual was made. It prints
#' at most 25 lines for one treated series, and 40 for many. The figures are the
#' last rows of [causal_effects()], from the same draws.
#'
#' @param object A [counterfactual()].
#' @inheritParams causal_effects
#' @param pool Whether to report several treated series as one. By default their
#'   mean is reported if they seem to share a unit: their sizes before the
#'   intervention are within a factor of 10, or of 100 if they come from one
#'   column of long data. `TRUE` reports their mean and their total, which makes
#'   sense for sales but not for rates or amounts per head. `FALSE` reports neither.
#' @param details Logical: whether to print, besides, every series and scale,
#'   and the parents, terms and prior of the models.
#' @param x The summary.
#' @param ... Unused.
#' @return A list of class `summary.sgdlm_counterfactual`:
#'   * `effects`: the average, cumulative and relative effect of each treated
#'     series, and pooled if there are several, on each scale that the data
#'     have (the relative effect on the original scale only). The pooled rows
#'     are there whatever `pool` is;
#'   * `weights` and `families`: under the dense model, the weight of each control
#'     (standardised, if the series' units differ) and of each kind of model, by treated
#'     series. The fields `parents`, `specs`,
#'     `models` and `prior` then describe the small SGDLM that serves [monitor()];
#'   * `parents` and `specs`: the posterior probabilities of the parents and
#'     specifications of each treated series;
#'   * `findings`: the faults found in the data, as in [sgdlm_cleaning], or `NULL`
#'     if the study was not cleaned;
#'   * `models`: the models and their final probabilities under the CFM;
#'   * `report`, `notes`, `period`, `overview` and `prior`: text.
#' @examples
#' gdp <- sgdlm_data(oecd_gdp, "year", "country", "gdp")
#' study <- counterfactual(gdp, intervention = 1990, treated = "DEU", draws = 2000, seed = 1)
#' summary(study)
#' summary(study, window = c(1995, 1999))$effects
#' @export
summary.sgdlm_counterfactual <- function(object, level = 0.9,
                                         threads = getOption("sgdlm.threads", 1), window = NULL,
                                         pool = NULL, details = FALSE, ...) {
  check_no_dots(...)
  study <- check_study(object, "object")
  rows <- window_rows(study, window)
  chosen <- which(study$start <= max(rows))
  pooled <- is_pooled(study, chosen, pool)
  effects <- total_effects(study, chosen, rows, check_level(level), threads)
  period <- format_period(study, rows)
  weights <- final_weights(study$cfm)
  parts <- study_composition(study)
  structure(list(
    overview = format(study), effects = effects, level = level,
    parents = chosen_parents(study, weights), specs = chosen_specs(study, weights),
    weights = if (is_dense(study)) parts$series, families = if (is_dense(study)) parts$kinds,
    findings = study$cleaning$findings,
    models = model_table(study$cfm), prior = format_prior(study, weights),
    report = report_effects(study, on_last_scale(effects), level, period, pooled),
    notes = study_notes(study, parts$series), period = period,
    pooled_types = if (pooled) setdiff(total_types, if (is.null(pool)) "cumulative"),
    details = check_flag(details, "details")
  ), class = "summary.sgdlm_counterfactual")
}

#' The last row of each running effect, by scale and series
#' @param chosen,rows Integer: treated series, and the rows of the window.
#' @noRd
total_effects <- function(study, chosen, rows, level, threads) {
  scales <- c("model", if (study$data$transform != "none") "original")
  stack_tables(lapply(scales, function(scale) {
    # A share of a sum of logs or of changes would mislead.
    types <- if (scale == scales[length(scales)]) total_types else setdiff(total_types, "relative")
    sets <- c(
      window_sets(study, chosen, scale, FALSE, rows),
      if (length(chosen) > 1) window_sets(study, chosen, scale, TRUE, rows)
    )
    stack_tables(lapply(sets, function(set) {
      outcomes <- set()
      stack_tables(lapply(types, function(type) {
        table <- effect_table(study, last_outcome(accumulate(outcomes, type)), type, level, threads)
        table$note <- table$note %||% NA_character_
        do.call(new_table, c(table[1], list(scale = scale, type = type), table[-(1:2)]))
      }))
    }))
  }))
}

last_outcome <- function(outcomes) {
  last <- length(outcomes$rows)
  outcomes$draws <- outcomes$draws[, last, drop = FALSE]
  outcomes[c("rows", "observed")] <- lapply(outcomes[c("rows", "observed")], `[`, last)
  outcomes
}
