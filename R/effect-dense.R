# What a dense study is made of, and how well it would have done before the intervention.

#' A treated series' coefficients on the controls, over all variants
#' @return A data frame with a row for every control and any other parent.
#' @noRd
dense_weights <- function(study, j, level = 0.9) {
  law <- study$dense$laws[[j]]
  shown <- sort(union(which(is.na(study$start)), law$donors))
  spread <- function(x) replace(numeric(length(shown)), match(law$donors, shown), x)
  estimate <- spread(law$coefficient)
  error <- spread(law$coefficient_sd)
  half <- stats::qnorm((1 + level) / 2) * error
  new_table(
    control = series_names(study)[shown], estimate = estimate, std.error = error,
    conf.low = estimate - half, conf.high = estimate + half
  )
}

#' The weight of each family of variants, by treated series, largest first
#' @noRd
dense_families <- function(study) {
  scales <- c(
    level = if (is_logged(study$data)) "in logs" else "in levels", log = "in logs",
    root = "in square roots", ratio = "as ratios to their recent level"
  )
  others <- c(scaled = "all controls, each in its own unit", screened = "a few screened controls")
  stack_tables(lapply(treated_series(study), function(j) {
    law <- study$dense$laws[[j]]
    words <- if (length(law$donors) == 0) {
      paste("its own past,", scales[law$scale])
    } else {
      ifelse(law$family == "shared", paste("all controls,", scales[law$scale]), others[law$family])
    }
    totals <- sort(rowsum(law$weights, by_variant(words))[, 1], decreasing = TRUE)
    new_table(series = series_names(study)[j], family = names(totals), weight = totals)
  }))
}

#' How a study's intervals were calibrated, in words
#' @noRd
calibration_sentence <- function(study) {
  if (!is_dense(study)) {
    return("The intervals are the model's own, and are not calibrated; placebo() can check them.")
  }
  laws <- study$dense$laws[treated_series(study)]
  judges <- min(vapply(laws, `[[`, 0L, "judges"))
  dates <- min(vapply(laws, `[[`, 0L, "dates"))
  if (judges + dates == 0) {
    return(paste(
      "The intervals could not be calibrated", if (length(laws) > 1) "for every series",
      "for want of controls and earlier times, and are the model's own."
    ))
  }
  sources <- c(
    if (judges > 0) paste(counted(judges, "control"), "treated falsely over the same times"),
    if (dates > 0) counted(dates, "false earlier date")
  )
  paste0(
    "The intervals are calibrated on the errors from ", paste(sources, collapse = ", and from "),
    if (judges + dates * (judges + 1) < 10) ": few trials, so their width is uncertain", "."
  )
}

# Each refit for the nowcasts has this many times the rows of the one before.
refit_growth <- 1.3

#' @inherit early_nowcasts return
#' @noRd
dense_nowcasts <- function(study, chosen, probabilities, sampling) {
  hidden <- hide_treated(study$data, study$start)
  pool <- donor_pool(hidden, which(is.na(study$start)))
  cohorts <- dense_cohorts(hidden, study$start, study$settings)
  cohorts <- Filter(function(cohort) any(cohort %in% chosen), cohorts)
  bounds <- map_with_progress(cohorts, function(cohort) {
    laws <- study$dense$laws[cohort]
    panel <- dense_panel(hidden, study$start, study$settings, cohort, pool, laws[[1]]$strays)
    steps <- rolling_predictions(panel, do.call(rbind, lapply(laws, `[[`, "weights")), sampling)
    lapply(seq_along(cohort), nowcast_bounds, panel, steps, study, probabilities)
  }, sampling$runtime)
  unlist(bounds, recursive = FALSE)[match(chosen, unlist(cohorts))]
}

#' One-step predictions of a cohort before its intervention
#' @param weights Matrix of treated series by variants.
#' @return A matrix of rows by series, `NA` up to the first row that is seen.
#' @noRd
rolling_predictions <- function(panel, weights, sampling) {
  seen <- panel$seen
  counts <- unique(floor(refit_growth^(0:floor(log(length(seen) - 1, refit_growth)))))
  # Seasons and regressors are still unknown in the first rows, and say nothing of the controls.
  counts <- unique(c(1, counts[counts > ncol(panel$terms$design) + spare_rows]))
  ends <- c(seen[counts], panel$first - 1L)
  predictions <- matrix(NA_real_, panel$first - 1L, nrow(weights))
  for (k in seq_along(counts)) {
    later <- (ends[k] + 1L):ends[k + 1]
    fit <- fit_variants(panel, treated_columns(panel), later, sampling$runtime, rolling = TRUE)
    predictions[later, ] <- mix_predictions(fit, weights)
  }
  predictions
}

#' Intervals around one series' one-step predictions, as wide as their errors suggest
#' @return A matrix of the kept rows before the intervention by quantiles, on the model's scale.
#' @noRd
nowcast_bounds <- function(i, panel, predictions, study, probabilities) {
  centre <- predictions[, i]
  values <- panel$values[seq_along(centre), treated_columns(panel)[i]]
  squares <- (values - centre)^2
  known <- which(!is.na(squares))
  # A mean over nearby rows follows a growing series, and the wide errors of the first rows.
  smooth <- function(x) {
    fade <- exp(-5 / max(length(x), 20))
    c(stats::filter(x, fade, "recursive")) + rev(stats::filter(rev(x), fade, "recursive")) - x
  }
  variance <- smooth(replace(squares, -known, 0)) / smooth(1 * !is.na(squares))
  df <- calibration_rules$df
  bounds <- centre + outer(sqrt(variance * (df - 2) / df), stats::qt(probabilities, df))
  if (panel$never_negative[i] && !is_logged(study$data)) bounds <- pmax(bounds, 0)
  if (is_differenced(study$data)) bounds <- bounds - c(NA, values[-length(values)])
  rows <- kept_rows(study$cfm$fits[[1]])
  bounds[rows[rows < panel$first], , drop = FALSE]
}
