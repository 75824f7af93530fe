#' Run the analysis again where there was no intervention
#'
#' A placebo in time moves the intervention to a false, earlier date, and drops
#' all data from the real one on. A placebo in space treats one control as if it
#' were treated, at the first real intervention. If the real effect is not
#' unusual among these, it is weak evidence, whatever its interval says.
#'
#' Each run chooses its defaults afresh. A `graph` that you gave is kept, so if
#' it was screened on data after a false date, that placebo is a little too
#' easy. The runs use your [future::plan()], if you have set one.
#'
#' @inheritParams causal_effects
#' @param type `"time"`, `"space"` or both.
#' @param time The false dates. By default up to five, spread over the second
#'   half of the times before the first intervention.
#' @param series The controls to treat falsely; by default all.
#' @param draws Integer: the number of paths in each run.
#' @param seed Integer; by default that of `x`.
#' @return A list of class `sgdlm_placebo`, with three data frames.
#'   * `effects` has a row for each run, treated series and time. Its `type` is
#'     `"real"`, `"time"` or `"space"`. With `intervention`, `series`, `time` and
#'     the `step` since the intervention, it gives the pointwise `estimate`,
#'     `conf.low` and `conf.high`; the running `average` effect, whether its
#'     interval excludes zero (`alarm`), and its `size` in half-widths of that
#'     interval; and the log Bayes factors of both comparisons of [monitor()].
#'     Several treated series are also `"pooled"`.
#'   * `ranks` sets each real series against each type of placebo, by each
#'     `measure`: its `rank` from the strongest, `out_of` how many, and their
#'     ratio `p_value`. Each pair is compared after as many steps as both have.
#'   * `alarms` gives the share of placebos that end in a false alarm: an
#'     interval that excludes zero, or a monitor above 0.9.
#' @examples
#' gdp <- sgdlm_data(oecd_gdp, "year", "country", "gdp", transform = "log_diff")
#' study <- counterfactual(gdp, 1990, "DEU", graph = list(DEU = "AUT"), draws = 1000, seed = 1)
#' placebo(study, time = 1980, series = c("BEL", "USA"), draws = 500)
#' @export
placebo <- function(x, type = c("time", "space"), time = NULL, series = NULL, level = 0.9,
                    draws = 2000, seed = NULL, threads = getOption("sgdlm.threads", 1)) {
  x <- check_study(x)
  type <- vapply(type, check_choice, "", c("time", "space"), "type")
  check_level(level)
  base <- x[c("data", "start", "settings")]
  base$settings$control$draws <- check_draws(draws)
  base$settings$control$seed <- check_seed(seed %||% x$settings$control$seed)
  runs <- c(
    if ("time" %in% type) lapply(false_rows(x, time), function(row) list(type = "time", row = row)),
    if ("space" %in% type) {
      lapply(false_units(x, series), function(j) list(type = "space", unit = j))
    }
  )
  if (length(runs) == 0) {
    stop_sgdlm(
      "There is no placebo to run: `x` has no controls, or too few times before the intervention."
    )
  }
  runtime <- new_runtime(threads, "Running placebos")
  real <- study_evidence(x, treated_series(x), "real", level, silent(runtime))
  effects <- stack_tables(
    c(list(real), map_jobs(runs, run_placebo, base, level, runtime = runtime))
  )
  new_object(list(
    effects = effects, ranks = placebo_ranks(effects), alarms = placebo_alarms(effects),
    level = level, legend = data_legend(x$data)
  ), "sgdlm_placebo")
}

false_rows <- function(study, time) {
  real <- post_rows(study)[1]
  if (!is.null(time)) {
    rows <- unique(unname(time_rows(study$data, time, "time", "next")))
    if (any(rows >= real)) {
      stop_sgdlm(
        "A false `time` must be before the intervention at ", time_labels(study$data, real), "."
      )
    }
    return(rows)
  }
  first <- kept_rows(study$cfm$fits[[1]])[1]
  earliest <- max(
    ceiling((first + real) / 2), vapply(treated_series(study), earliest_start, 0, study$data, first)
  )
  if (earliest < real) {
    unique(as.integer(round(seq(earliest, max(earliest, real - 3), length.out = 5))))
  }
}

#' The first row that leaves a series a long enough pre-period
#' @noRd
earliest_start <- function(j, data, first) {
  y <- data$values[, j]
  seen <- which(!is.na(y) & seq_along(y) >= first)
  min(max(seen[min_pre_period], seen[match(TRUE, y[seen] != y[seen[1]])]) + 1, Inf, na.rm = TRUE)
}

false_units <- function(study, series) {
  chosen <- chosen_controls(study, series)
  if (!is.null(series)) {
    return(chosen)
  }
  first <- kept_rows(study$cfm$fits[[1]])[1]
  chosen[vapply(chosen, earliest_start, 0, study$data, first) <= post_rows(study)[1]]
}

#' @param run List: its `type`, and the false `row` or `unit`.
#' @param base The study's `data`, `start` and `settings`.
#' @noRd
run_placebo <- function(run, base, level, runtime) {
  data <- base$data
  start <- base$start
  settings <- base$settings
  real <- min(start, na.rm = TRUE)
  shown <- run$unit %||% which(!is.na(start))
  start[shown] <- run$row %||% real
  if (run$type == "time") {
    data <- head_data(data, real - 1L)
    if (!is.null(settings$specs)) {
      settings$specs <- lapply(settings$specs, spec_rows, seq_len(real - 1L))
    }
  } else if (is.null(settings$graph) && is.null(settings$specs)) {
    # Nothing names the real treated series, so they can go. Otherwise they stay hidden.
    kept <- which(is.na(base$start))
    data <- select_series(data, kept)
    start <- start[kept]
    shown <- match(shown, kept)
  }
  study_evidence(run_study(data, start, settings, runtime), shown, run$type, level, runtime)
}

#' A study's rows of the table of `effects`
#' @param shown Integer: treated series.
#' @noRd
study_evidence <- function(study, shown, type, level, runtime) {
  gains <- lapply(comparisons, monitor_gains, study = study, runtime = runtime)
  sets <- outcome_sets(study, shown, "model", pool = FALSE)
  if (length(shown) > 1) sets <- c(sets, outcome_sets(study, shown, "model", pool = TRUE))
  stack_tables(Map(function(set, column) {
    outcomes <- set()
    table <- function(kind) {
      effect_table(study, accumulate(outcomes, kind), kind, level, runtime$threads)
    }
    pointwise <- table("pointwise")
    average <- table("average")
    evidence <- lapply(gains, function(gain) {
      gain <- gain[match(outcomes$rows, post_rows(study)), column]
      cumsum(replace(gain, is.na(gain), 0))
    })
    timed_table(
      study$data,
      type = type, intervention = row_times(study, outcomes$rows[1]), series = outcomes$name,
      time = pointwise$time, step = seq_along(outcomes$rows), estimate = pointwise$estimate,
      conf.low = pointwise$conf.low, conf.high = pointwise$conf.high, average = average$estimate,
      alarm = excludes_zero(average),
      size = 2 * abs(average$estimate) / (average$conf.high - average$conf.low),
      discount = evidence[[1]], counterfactual = evidence[[2]]
    )
  }, sets, c(1 + shown, 1)[seq_along(sets)]))
}
