#' Whether an effect hangs on one choice
#'
#' Runs a study again with one thing changed at a time, and gives the average
#' effect of each run:
#'
#' * without each of the controls that have the largest [weights()][weights.sgdlm_counterfactual];
#' * in levels alone and in logs alone. Logs need values above zero;
#' * from an earlier date. The counterfactual then starts before the
#'   intervention, as a guard against anticipation, but the effect is still
#'   averaged from the real date on.
#'
#' Effects are on the original scale of the data, so that all runs can be
#' compared. Several treated series are pooled. Each run chooses its defaults
#' afresh, and uses your [future::plan()], if you have set one.
#'
#' @inheritParams causal_effects
#' @param controls How many of the leading controls to leave out in turn, or the
#'   names of controls.
#' @param before Integer: how many times earlier the earlier date is; by default
#'   as in [event_study()].
#' @param draws Integer: the most paths in each run.
#' @return A data frame of class `sgdlm_sensitivity`, with a row for each run: the
#'   `type` of change (`"none"`, `"control"`, `"scale"` or `"date"`), the `change`
#'   in words, the average effect's `estimate`, `conf.low` and `conf.high`, and
#'   that effect `relative` to the counterfactual. The first row is the study
#'   itself. A run that the model does not allow is left out, with a note.
#' @seealso [autoplot.sgdlm_sensitivity()]
#' @examples
#' gdp <- sgdlm_data(oecd_gdp, "year", "country", "gdp")
#' sensitivity(counterfactual(gdp, 1990, "DEU", draws = 1000, seed = 1), controls = 3)
#' @export
sensitivity <- function(x, controls = 5, before = NULL, level = 0.9, series = NULL, window = NULL,
                        draws = 2000, threads = getOption("sgdlm.threads", 1)) {
  x <- check_study(x)
  chosen <- chosen_treated(x, series)
  question <- list(
    series = series_names(x)[chosen], rows = window_rows(x, window, chosen),
    start = x$start[chosen], level = check_level(level)
  )
  lead <- check_count(before %||% default_lead(x), "before", lower = 0)
  recipe <- study_recipe(x, draws)
  runs <- c(
    lapply(leading_controls(x, controls, question$series, threads), without_control, recipe),
    other_scales(recipe, is_dense(x)), earlier_date(recipe, earlier_start(x, lead))
  )
  runtime <- new_runtime(threads, "Running the study again")
  results <- map_jobs(runs, run_variant, question, runtime = runtime)
  failed <- vapply(results, is.character, NA)
  if (any(failed)) note_sgdlm(paste(unlist(results[failed]), collapse = "\n"), class = "skipped")
  own <- cbind(type = "none", change = "as reported", average_effect(x, question))
  new_answer(
    stack_tables(c(list(own), results[!failed])), "sgdlm_sensitivity",
    level = level, series = question$series, data = head_data(x$data, 0)
  )
}

#' @param controls The user's count or names.
#' @return Integer: series.
#' @noRd
leading_controls <- function(study, controls, series, threads) {
  if (!is_number(controls)) {
    return(if (length(controls) > 0) chosen_controls(study, controls))
  }
  count <- check_count(controls, "controls", lower = 0)
  table <- standardised_weights(weights(study, series = series, threads = threads))
  size <- vapply(split(abs(table$estimate), table$control), sum, 0)
  match(names(utils::head(sort(size[size > 0], decreasing = TRUE), count)), series_names(study))
}

#' @param j Integer: a control.
#' @param recipe From `study_recipe()`.
#' @return A run: the changed `recipe`, with its `type` and `change`.
#' @noRd
without_control <- function(j, recipe) {
  series <- colnames(recipe$data$values)
  if (!is.null(recipe$settings$graph)) {
    recipe$settings$graph <- lapply(as_graphs(recipe$settings$graph), function(graph) {
      parents <- lapply(graph_parents(graph, series), function(at) series[setdiff(at, j)])
      parental_graph(stats::setNames(parents, series)[-j])
    })
  }
  if (series[j] %in% spec_series(recipe$settings$specs)) {
    # The specification names it, so only its later values can go.
    later <- post_rows(recipe)
    recipe$data$values[later, j] <- recipe$data$original[later, j] <- NA
  } else {
    recipe$data <- select_series(recipe$data, -j)
    recipe$start <- recipe$start[-j]
  }
  list(recipe = recipe, type = "control", change = paste("without", series[j]))
}

#' @param mixed Logical: whether the study mixes scales, as a dense one does unless given logs.
#' @noRd
other_scales <- function(recipe, mixed) {
  data <- recipe$data
  transforms <- if (is_differenced(data)) c("diff", "log_diff") else c("none", "log")
  new <- transforms != data$transform | c(mixed, FALSE)
  wanted <- new & c(TRUE, all(data$original > 0, na.rm = TRUE))
  Map(function(transform, change) {
    recipe$data <- apply_transform(replace(data, "transform", transform), "`x`")
    recipe$settings$scales <- "level"
    list(recipe = recipe, type = "scale", change = change)
  }, transforms[wanted], c("in levels", "in logs")[wanted], USE.NAMES = FALSE)
}

#' @param start From `earlier_start()`.
#' @noRd
earlier_date <- function(recipe, start) {
  lead <- max(recipe$start - start, na.rm = TRUE)
  dates <- unique(stats::na.omit(start))
  change <- if (length(dates) == 1) {
    paste("from", time_labels(recipe$data, dates))
  } else {
    paste("from", counted(lead, period_word(recipe$data)), "earlier")
  }
  recipe$start <- start
  if (lead > 0) list(list(recipe = recipe, type = "date", change = change))
}

#' @return A row of the table, or a sentence that says why there is none.
#' @noRd
run_variant <- function(run, question, runtime) {
  tryCatch(
    cbind(
      type = run$type, change = run$change,
      average_effect(run_recipe(run$recipe, runtime), question)
    ),
    sgdlm_error = function(error) {
      paste0("There is no run ", run$change, ". ", conditionMessage(error))
    }
  )
}

#' @param question List: the treated `series` by name, their real `start`, the `rows` to average
#'   over, and the `level`.
#' @noRd
average_effect <- function(study, question) {
  begun <- question$start <= max(question$rows)
  cohorts <- split(match(question$series, series_names(study))[begun], question$start[begun])
  totals <- Map(function(chosen, start) {
    total_outcome(study, chosen, "original", question$rows[question$rows >= start])
  }, cohorts, as.integer(names(cohorts)))
  total <- Reduce(function(a, b) Map(`+`, a, b), totals)
  table <- interval_table(matrix(total$observed - total$draws) / total$count, question$level)
  expected <- interval_table(matrix(total$draws) / total$count, question$level)
  table$relative <- if (isTRUE(excludes_zero(expected))) {
    table$estimate / abs(expected$estimate)
  } else {
    NA_real_
  }
  table
}
