#' What the controls say of the treated series, before and after the intervention
#'
#' Before its intervention, a series' nowcast is its distribution given the
#' controls at the same time and everything earlier. It shows how well the model
#' would have done. From the intervention on it is the counterfactual, from the
#' same paths as [causal_effects()].
#'
#' In the default study the coefficients on the controls are refitted at a
#' dozen or so earlier dates, and each nowcast uses the latest fit before it.
#' The weights of the variants, and the width of the earlier intervals, are
#' those of the whole study.
#'
#' @inheritParams causal_effects
#' @return A data frame of `series`, `time`, `treated` (whether the intervention
#'   has begun), `observed`, and the nowcast's median `estimate`, `conf.low` and
#'   `conf.high`.
#' @examples
#' gdp <- sgdlm_data(oecd_gdp, "year", "country", "gdp", transform = "log_diff")
#' study <- counterfactual(gdp, 1990, "DEU", graph = list(DEU = "AUT"), draws = 1000, seed = 1)
#' subset(nowcasts(study, "original"), time %in% 1987:1993)
#' @export
nowcasts <- function(x, scale = c("model", "original"), level = 0.9, series = NULL,
                     threads = getOption("sgdlm.threads", 1)) {
  x <- check_study(x)
  scale <- check_scale(scale)
  probabilities <- interval_probabilities(check_level(level))
  chosen <- chosen_treated(x, series)
  rows <- kept_rows(x$cfm$fits[[1]])
  sampling <- study_sampling(x, threads, "Nowcasting")
  early <- (if (is_dense(x)) dense_nowcasts else early_nowcasts)(x, chosen, probabilities, sampling)
  stack_tables(Map(function(j, bounds, outcomes) {
    before <- rows[rows < x$start[j]]
    bounds <- bounds[seq_along(before), , drop = FALSE]
    if (scale == "original") {
      anchor <- x$data$original[pmax(before - 1, 1), j]
      bounds[] <- untransform(matrix(bounds), x$data$transform, anchor)
    }
    bounds <- rbind(bounds, column_quantiles(outcomes()$draws, probabilities, threads))
    timed_table(
      x$data,
      series = series_names(x)[j], time = row_times(x, rows), treated = rows >= x$start[j],
      observed = observed_values(x$data, scale)[rows, j], estimate = bounds[, 2],
      conf.low = bounds[, 1], conf.high = bounds[, 3]
    )
  }, chosen, early, outcome_sets(x, chosen, scale, pool = FALSE)))
}

#' @return For each chosen series, a matrix of quantiles with a row for each time before the last
#'   intervention.
#' @noRd
early_nowcasts <- function(study, chosen, probabilities, sampling) {
  rows <- kept_rows(study$cfm$fits[[1]])
  weights <- model_weights(study$cfm)
  quantiles <- map_with_progress(rows[rows < max(study$start[chosen])], function(row) {
    before <- weights_after(study$cfm, row - 1L, weights)
    draws <- mix_draws(study$cfm, before, sampling$draws, function(fit, count) {
      tables <- posterior_draws(fit, row, chosen, sampling, count, hidden = treated_series(study))
      extra_draws(tables, chosen, "value")
    })
    column_quantiles(draws, probabilities, sampling$runtime$threads)
  }, sampling$runtime)
  lapply(seq_along(chosen), function(i) t(vapply(quantiles, function(q) q[i, ], probabilities)))
}
