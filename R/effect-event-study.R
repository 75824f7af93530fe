#' Effects by time since the intervention
#'
#' Lines the treated series up at their own interventions, and averages their
#' effects at each distance from it. The averages come from the joint paths of
#' [causal_effects()], so their intervals allow for errors that series share.
#'
#' Earlier times are out of sample. The study is run again with each
#' intervention moved back by `before` times, so that nothing a series did in
#' them shapes its counterfactual. Effects there should be near zero. If they
#' are not, the series were already leaving their controls, or the intervention
#' was anticipated. A `graph` that you gave is kept as it is.
#'
#' With staggered dates, far event times average over fewer series, so part of a
#' change along the curve can be a change of series. `n` shows this, and `series`
#' picks out a cohort.
#'
#' @inheritParams causal_effects
#' @param before Integer: how many earlier times to show. By default a quarter of
#'   those before the last intervention, but no more than follow the first, or
#'   five. Each series keeps at least four times to learn from.
#' @param scale `"original"`, the scale of the data as you gave them, or `"model"`
#'   for the scale after their transform.
#' @param draws Integer: the most paths for the earlier times.
#' @return A data frame of class `sgdlm_event_study`: `event_time`, which is 0 at
#'   the intervention; the mean effect's `estimate`, `conf.low` and `conf.high`;
#'   and `n`, the number of series with an outcome then.
#' @seealso [autoplot.sgdlm_event_study()]
#' @examples
#' gdp <- sgdlm_data(oecd_gdp, "year", "country", "gdp")
#' study <- counterfactual(gdp, c(DEU = 1990, AUT = 1995), draws = 1000, seed = 1)
#' event_study(study)
#' @export
event_study <- function(x, before = NULL, scale = c("original", "model"), level = 0.9,
                        series = NULL, draws = 2000, threads = getOption("sgdlm.threads", 1)) {
  x <- check_study(x)
  scale <- check_choice(scale, c("original", "model"), "scale")
  check_level(level)
  chosen <- chosen_treated(x, series)
  lead <- check_count(before %||% default_lead(x), "before", lower = 0)
  runtime <- new_runtime(threads, "Predicting earlier times")
  after <- event_totals(x, chosen, x$start, scale, 0:(length(post_rows(x, chosen)) - 1L))
  parts <- list(earlier_totals(study_recipe(x, draws), x, chosen, lead, scale, runtime), after)
  table <- stack_tables(lapply(parts[lengths(parts) > 0], function(part) {
    means <- part$totals / rep(part$n, each = nrow(part$totals))
    cbind(event_time = part$event_time, interval_table(means, level, runtime$threads), n = part$n)
  }))
  new_answer(
    table, "sgdlm_event_study",
    level = level, series = series_names(x)[chosen], scale = scale, data = head_data(x$data, 0),
    average = interval_table(matrix(rowSums(after$totals) / sum(after$n)), level)
  )
}

#' Draws of the effects, added up over series at each event time
#' @param start Integer, per series: the row of event time 0.
#' @param event_time Integer: the event times wanted.
#' @return A list of those `event_time`s, their `totals` (draws by times) and `n`.
#' @noRd
event_totals <- function(study, chosen, start, scale, event_time) {
  totals <- matrix(0, study$settings$control$draws, length(event_time))
  n <- integer(length(event_time))
  sets <- outcome_sets(study, chosen, scale, pool = FALSE)
  for (i in seq_along(chosen)) {
    outcomes <- sets[[i]]()
    at <- match(outcomes$rows - start[chosen[i]], event_time)
    used <- outcomes$count > 0 & !is.na(at)
    totals[, at[used]] <- totals[, at[used]] + effect_draws(outcomes, "pointwise")[, used]
    n[at[used]] <- n[at[used]] + 1L
  }
  list(event_time = event_time, totals = totals, n = n)
}

#' `event_totals()` before the interventions, or `NULL` if no series has times to spare
#' @noRd
earlier_totals <- function(recipe, study, chosen, lead, scale, runtime) {
  recipe$start <- earlier_start(study, lead)
  leads <- (study$start - recipe$start)[chosen]
  if (any(leads > 0)) {
    last <- max(study$start - 1L, recipe$start, na.rm = TRUE)
    earlier <- run_recipe(recipe, runtime, last)
    event_totals(earlier, chosen[leads > 0], study$start, scale, -max(leads):-1L)
  }
}
