#' How small an effect a planned study could find
#'
#' Before an experiment, this answers which series to treat, for how long, and
#' what effect would show. It runs the default [counterfactual()] at false
#' interventions in the second half of your history, each followed by `h` times.
#' Power is the probability that the interval for the average effect, pooled
#' over the treated series, excludes zero when their outcomes rise by `effect`.
#'
#' A history holds few separate stretches of `h` times, so a plain count of
#' detections would be coarse and noisy. Instead, the paths of the latest runs
#' stand for what the outcome might be. They are widened or narrowed to match the
#' errors that all the runs really made, the more so the more stretches there are.
#' Power at an `effect` of 0 is then the rate of false alarms.
#'
#' The future is taken to be like the past. The best of many candidates was also
#' a little lucky, so expect a little less of it. The runs use your
#' [future::plan()], if you have set one.
#'
#' @inheritParams counterfactual
#' @param data The history, in any form that [counterfactual()] takes. If it has a
#'   treatment column, only the times before any treatment are used.
#' @param treated Names of the series to treat together, or a list of such sets
#'   to compare. Sets are labelled by the list's names, or else by their series.
#' @param h Integers: one or more lengths of the experiment, in times.
#' @param effect Numbers: effects as fractions of the outcome, so that `0.05` is
#'   a rise of 5%. By default a grid from zero to where power is high.
#' @param level Number: the probability of the intervals.
#' @param controls Names of the series that may serve as controls; by default all
#'   but the set that is treated.
#' @param dates Integer: the most false interventions for each set and length.
#' @param draws Integer: the number of paths in each run.
#' @return A data frame of class `sgdlm_power`, with a row for each set (`treated`),
#'   length `h` and `effect`, and its `power`. `mde`, the minimum detectable
#'   effect, is the smallest that has 80% power; it is a fall if no `effect` is a
#'   rise. `rank` orders the sets by it, for each `h`, and the best come first.
#' @seealso [autoplot.sgdlm_power()]
#' @examples
#' history <- sgdlm_data(subset(oecd_gdp, year < 1990), "year", "country", "gdp")
#' power_curve(history, list("DEU", "NZL", c("BEL", "NLD")), h = 5, dates = 4, seed = 1)
#' @export
power_curve <- function(data, treated, h, effect = NULL, level = 0.9, seed = NULL, controls = NULL,
                        spec = NULL, dates = 12, draws = 1000,
                        threads = getOption("sgdlm.threads", 1), clean = NULL) {
  data <- as_sgdlm_data(data)
  if (missing(treated) || missing(h)) {
    stop_sgdlm("Give the series to be `treated`, and the length `h` of the experiment.")
  }
  sets <- candidate_sets(treated, colnames(data$values))
  lengths <- unique(vapply(if (length(h) > 0) h else list(h), check_count, 0L, "h"))
  check_effects(effect)
  check_level(level)
  settings <- study_settings(data, spec = spec, draws = draws, seed = seed)
  history <- planning_history(data, unique(unlist(sets)), controls, settings, clean)
  plans <- expand.grid(set = seq_along(sets), h = lengths)
  jobs <- Map(function(set, h) {
    list(treated = set, h = h, rows = false_starts(history, set, h, dates))
  }, unname(sets[plans$set]), plans$h)
  runtime <- new_runtime(threads, "Trying false interventions")
  trials <- map_jobs(jobs, run_trials, history, level, runtime = runtime)
  table <- power_table(names(sets)[plans$set], plans$h, trials, effect)
  new_answer(table, "sgdlm_power", level = level, period = period_word(data))
}

wanted_power <- 0.8

#' @return A named list of character vectors.
#' @noRd
candidate_sets <- function(treated, series) {
  sets <- if (is.list(treated)) treated else list(treated)
  if (length(sets) == 0 || any(lengths(sets) == 0)) {
    stop_sgdlm("`treated` must name at least one series in each set.")
  }
  sets <- lapply(sets, function(set) series[unique(match_names(set, series, "treated"))])
  unnamed <- !nzchar(rlang::names2(sets))
  names(sets)[unnamed] <- vapply(sets[unnamed], paste, "", collapse = ", ")
  twice <- names(sets)[duplicated(names(sets))]
  if (length(twice) > 0) stop_sgdlm("`treated` has the set ", quoted(twice[1]), " twice.")
  sets
}

check_effects <- function(effect) {
  if (!is.null(effect) && !(is.numeric(effect) && length(effect) > 0 &&
                              all(is.finite(effect) & effect >= -1))) {
    stop_sgdlm(
      "`effect` must hold fractions of -1 or more, such as 0.05 for 5%, not ", describe(effect), "."
    )
  }
}

#' The untreated times, cleaned
#' @param candidates Character: the series of all sets.
#' @return A list of `data`, `settings` and the names of the `controls`.
#' @noRd
planning_history <- function(data, candidates, controls, settings, clean) {
  series <- colnames(data$values)
  controls <- if (is.null(controls)) series else series[match_names(controls, series, "controls")]
  last <- min(treatment_rows(data) - 1L, nrow(data$values), na.rm = TRUE)
  data <- select_series(head_data(data, last), which(series %in% c(candidates, controls)))
  if (!is.null(settings$specs)) settings$specs <- lapply(settings$specs, spec_rows, seq_len(last))
  series <- colnames(data$values)
  cleaned <- clean_study(
    data, ifelse(series %in% candidates, last + 1L, NA),
    cleaning_rules(clean, series, settings), settings$specs
  )
  note_findings(cleaned$record)
  list(data = cleaned$data, settings = settings, controls = controls)
}

#' The rows of the false interventions
#' @param set Character: series.
#' @noRd
false_starts <- function(history, set, h, dates) {
  data <- history$data
  times <- nrow(data$values)
  specs <- history$settings$specs
  lags <- lapply(specs, function(spec) lapply(part_values(spec$lags), `[[`, "order"))
  earliest <- vapply(set, earliest_start, 0, data, first_modelled(data, max(unlist(lags), 1L)))
  latest <- times - h + 1
  if (max(earliest) > latest) {
    stop_sgdlm(
      "`data` has too few times to try ", quoted(set[which.max(earliest)]), " for `h` = ", h,
      ": a false intervention needs that many after it, and ", min_pre_period,
      " varying ones before it.",
      class = "time"
    )
  }
  first <- max(earliest, min(ceiling(times / 2), ceiling(0.75 * latest)))
  unique(as.integer(round(seq(latest, first, length.out = check_count(dates, "dates")))))
}

# The paths' own spread counts for as much as the errors of this many separate stretches.
prior_stretches <- 3

#' One set and length, at each false intervention
#' @param job List of the `treated` names, `h`, and the false `rows`, latest first.
#' @param history From `planning_history()`.
#' @return A list: a matrix of untreated `totals` that might have been, with a row for each recent
#'   run; and for each, the totals `low` and `high` beyond which an effect is declared.
#' @noRd
run_trials <- function(job, history, level, runtime) {
  series <- colnames(history$data$values)
  data <- select_series(history$data, which(series %in% c(job$treated, history$controls)))
  treated <- colnames(data$values) %in% job$treated
  totals <- lapply(job$rows, function(row) {
    rows <- row + seq_len(job$h) - 1L
    recipe <- list(data = data, start = ifelse(treated, row, NA), settings = history$settings)
    total_outcome(run_recipe(recipe, runtime, max(rows)), which(treated), "original", rows)
  })
  totals <- Filter(function(total) total$count > 0, totals)
  if (length(totals) == 0) {
    stop_sgdlm("Series ", quoted(job$treated), " has no values in the second half of `data`.")
  }
  draws <- vapply(totals, `[[`, totals[[1]]$draws, "draws")
  # Errors as normal scores among the paths, so that heavy tails are not counted twice.
  below <- count_below(draws, vapply(totals, `[[`, 0, "observed"))
  scores <- stats::qnorm((below + 0.5) / (nrow(draws) + 1))
  stretches <- min(length(totals), 1 + diff(range(job$rows)) / job$h)
  spread <- sqrt((stretches * mean(scores^2) + prior_stretches) / (stretches + prior_stretches))
  # Intervals narrow as history grows, so the latest runs are the most like the real one.
  latest <- draws[, seq_len(ceiling(ncol(draws) / 4)), drop = FALSE]
  bounds <- interval_table(latest, level)
  list(
    totals = bounds$estimate + spread * (t(latest) - bounds$estimate), low = bounds$conf.low,
    high = bounds$conf.high
  )
}

#' @param trial From `run_trials()`.
#' @noRd
trial_power <- function(effect, trial) {
  outcome <- trial$totals + effect * abs(trial$totals)
  mean(outcome > trial$high | outcome < trial$low)
}

#' The smallest effect in one direction that has some power
#' @param direction 1 for a rise, or -1 for a fall.
#' @noRd
detectable_effect <- function(trial, direction, power = wanted_power) {
  bound <- if (direction > 0) trial$high else trial$low
  needed <- direction * (bound - trial$totals) / abs(trial$totals)
  direction * max(stats::quantile(needed, power, names = FALSE, na.rm = TRUE), 0)
}

power_table <- function(labels, h, trials, effect) {
  direction <- if (any(effect < 0) && !any(effect > 0)) -1 else 1
  mde <- vapply(trials, detectable_effect, 0, direction)
  effect <- effect %||% effect_grid(mde)
  rank <- as.integer(stats::ave(abs(mde), h, FUN = function(size) rank(size, ties.method = "min")))
  stack_tables(lapply(order(match(h, h), rank), function(i) {
    new_table(
      treated = labels[i], h = h[i], effect = as.double(effect),
      power = vapply(effect, trial_power, 0, trials[[i]]), mde = mde[i], rank = rank[i]
    )
  }))
}

#' Round effects that span the better plans' curves
#' @noRd
effect_grid <- function(mde) {
  mde <- mde[is.finite(mde) & mde > 0]
  pretty(c(0, if (length(mde) > 0) min(1.5 * max(mde), 5 * min(mde)) else 1), 20)
}
