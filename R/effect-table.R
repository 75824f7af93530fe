#' The effects of an intervention
#'
#' An effect is what was observed less what the counterfactual paths say would
#' have been. Estimates are posterior medians and intervals have equal tails.
#' Every type but `"mean"` comes from the one set of joint paths, so totals
#' allow for the dependence between times. The paths use all the controls' data,
#' later times included.
#'
#' @param x A [counterfactual()].
#' @param type One of:
#'   * `"pointwise"`: the effect at each time;
#'   * `"cumulative"`: its running total;
#'   * `"average"`: its running mean;
#'   * `"relative"`: the running total as a fraction of the size of the
#'     counterfactual's. It is `NA` where that could be zero;
#'   * `"mean"`: the OAM's filtered mean less the CFM's, which leaves out each
#'     time's own noise. `observed` is then the OAM's mean.
#'
#'   Totals and means skip times whose outcome is missing.
#' @param scale `"model"`, or `"original"` to undo the data's transform.
#' @param level Number: the probability of the intervals.
#' @param series Names of treated series; by default all.
#' @param pool Logical: whether to add the series up, each from its own
#'   intervention on. `"average"` is then per series and time.
#' @inheritParams sgdlm
#' @param window The first and last time to report, as `c(from, to)` in any form
#'   that `intervention` takes. Totals and means then start at `from`, or at a
#'   series' intervention if that is later. `NA` leaves an end open, and one
#'   value such as `"1995"` stands for all the times that it covers.
#' @return A data frame of `series`, `time`, `observed`, `counterfactual`,
#'   `estimate`, `conf.low`, `conf.high` and `tail_prob`, the posterior
#'   probability that the effect is zero or of the other sign. Relative effects
#'   also have a `note` that says why any is `NA`.
#' @examples
#' gdp <- sgdlm_data(oecd_gdp, "year", "country", "gdp", transform = "log_diff")
#' study <- counterfactual(gdp, intervention = 1990, treated = "DEU", draws = 2000, seed = 1)
#' causal_effects(study, "average", "original")
#' causal_effects(study, "cumulative", "original", window = c(1995, 1999))
#' @export
causal_effects <- function(x, type = c("pointwise", "cumulative", "average", "relative", "mean"),
                           scale = c("model", "original"), level = 0.9, series = NULL,
                           pool = FALSE, threads = getOption("sgdlm.threads", 1), window = NULL) {
  x <- check_study(x)
  type <- check_choice(type, effect_types, "type")
  scale <- check_scale(scale)
  check_level(level)
  chosen <- chosen_treated(x, series)
  rows <- window_rows(x, window, chosen)
  if (type == "mean") {
    if (check_flag(pool, "pool") || (scale == "original" && x$data$transform != "none")) {
      stop_sgdlm("`type = \"mean\"` is by series and on the model's scale only.")
    }
    table <- mean_effects(x, chosen, level, study_sampling(x, threads, "Drawing means"))
    shown <- table$row >= x$start[table$column] & table$row %in% rows
    return(stack_tables(list(table[shown, -(1:2)])))
  }
  sets <- window_sets(x, chosen, scale, check_flag(pool, "pool"), rows)
  stack_tables(lapply(sets, function(outcomes) {
    effect_table(x, accumulate(outcomes(), type), type, level, threads)
  }))
}

effect_types <- c("pointwise", "cumulative", "average", "relative", "mean")

effect_table <- function(study, outcomes, type, level, threads) {
  bounds <- column_quantiles(outcomes$draws, interval_probabilities(level), threads)
  effect <- outcomes$observed - bounds[, 3:1, drop = FALSE]
  note <- NULL
  if (type == "relative") {
    effect <- column_quantiles(effect_draws(outcomes, type), interval_probabilities(level), threads)
    note <- ifelse(bounds[, 1] <= 0 & bounds[, 3] >= 0, "the counterfactual total may be zero", NA)
    note <- as.character(ifelse(is.na(outcomes$observed), "no outcome is observed yet", note))
    effect[!is.na(note), ] <- NA
  }
  timed_table(
    study$data,
    series = outcomes$name, time = row_times(study, outcomes$rows), observed = outcomes$observed,
    counterfactual = bounds[, 2], estimate = effect[, 2], conf.low = effect[, 1],
    conf.high = effect[, 3], tail_prob = tail_probability(outcomes$draws, outcomes$observed),
    note = note
  )
}

#' The smaller share of draws on either side of a value, counting that value as one more draw
#' @noRd
tail_probability <- function(draws, value) {
  below <- count_below(draws, value)
  (pmin(below, nrow(draws) - below) + 1) / (nrow(draws) + 1)
}

#' The OAM's filtered means less the CFM's
#' @param wanted Integer: any series.
#' @return The table of `causal_effects()`, after the `row` and `column` of each entry.
#' @noRd
mean_effects <- function(study, wanted, level, sampling) {
  averages <- study[c("oam", "cfm")]
  weights <- lapply(averages, model_weights)
  # The two are independent, but come in order of model and from the same seed.
  shuffle <- order((seq_len(sampling$draws) * 0.6180339887) %% 1)
  quantiles <- function(draws, p) column_quantiles(draws, p, sampling$runtime$threads)
  table <- stack_tables(map_with_progress(post_rows(study), function(row) {
    means <- Map(function(average, all) {
      mix_draws(average, weights_after(average, row, all), sampling$draws, function(fit, count) {
        extra_draws(posterior_draws(fit, row, wanted, sampling, count), wanted, "mean")
      })
    }, averages, weights)
    effect <- means$oam - means$cfm[shuffle, , drop = FALSE]
    bounds <- quantiles(effect, interval_probabilities(level))
    timed_table(
      study$data,
      row = row, column = wanted, series = series_names(study)[wanted],
      time = row_times(study, row),
      observed = c(quantiles(means$oam, 0.5)), counterfactual = c(quantiles(means$cfm, 0.5)),
      estimate = bounds[, 2], conf.low = bounds[, 1], conf.high = bounds[, 3],
      tail_prob = tail_probability(effect, 0)
    )
  }, sampling$runtime))
  table[order(match(table$column, wanted)), ]
}

excludes_zero <- function(effects) {
  effects$conf.low > 0 | effects$conf.high < 0
}
