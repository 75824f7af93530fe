#' Test forecasts out of sample, beside simple baselines
#'
#' From each of several past times, the origins, forecasts 1 to `h` times ahead
#' with the data up to and including that origin, and scores the forecasts against
#' what followed. The filter's state at each origin is reused, so a backtest costs
#' little more than its forecasts. Origins run under your [future::plan()], if you
#' have set one.
#'
#' @section What each forecast may know:
#' Whatever the package chose is chosen again without later data. That covers
#' default priors, model probabilities and an [adaptive_graph()]; and for
#' [auto_sgdlm()], every choice, which is made afresh at the first origin.
#' Regressors are taken as known in advance.
#'
#' A graph or discounts that you gave are taken as given. If you chose them on
#' the whole data, the scores flatter them: put that choice in `refit`.
#'
#' @section Measures:
#' * `rmse`, `mae`: the root mean squared and the mean absolute error of the
#'   median forecast.
#' * `mase`: the mean absolute error, in units of the series' mean absolute change
#'   before the origin. For seasonal data that is the change over one cycle.
#' * `crps`: the continuous ranked probability score, a mean absolute error for the
#'   whole forecast distribution.
#' * `log_score`: the mean log forecast density of single values, the only measure
#'   for which higher is better. For a model it is estimated from the draws.
#' * `coverage`: the share of outcomes within the intervals.
#'
#' A graph mostly improves how series are forecast to move together, which none of
#' these sees. [accuracy()][accuracy.sgdlm_backtest] adds a joint log score.
#'
#' @param x An [sgdlm()] fit, an [sgdlm_bma()] or the result of [auto_sgdlm()].
#' @param h Integer: how many times ahead.
#' @param origins Times; or one whole number, for that many of the latest times
#'   that have `h` later ones. By default 20 of those, or a third of them if that
#'   is fewer. For one time that is a small whole number, write `list(30)`.
#' @param baseline Any of `"naive"`, a random walk; `"seasonal_naive"`, a random
#'   walk from one cycle to the next; and `"no_graph"`, the same models with no
#'   parents. By default, all that the data allow. `NULL` for none.
#' @param refit A function that takes an [sgdlm_data()], which ends at an origin,
#'   and returns a fit to use in place of `x` from there on.
#' @param refit_every Integer: after how many origins `refit`, or the choice of
#'   [auto_sgdlm()], is run again. By default it runs once.
#' @param level Number between 0 and 1: the probability of the intervals.
#' @inheritParams predict.sgdlm
#' @return A data frame of class `sgdlm_backtest`, with a row per `model`
#'   (`"sgdlm"` or a baseline), `series` and `horizon`: the number `n` of forecasts
#'   scored, and the measures. [accuracy()][accuracy.sgdlm_backtest] pools the
#'   rows, and `augment()` lists the single forecasts.
#' @examples
#' spec <- sgdlm_spec(season = TRUE, harmonics = 2, discount = sgdlm_discount(form = "scaled"))
#' fit <- sgdlm(log(cbind(mdeaths, fdeaths)), list(fdeaths = "mdeaths"), spec)
#' test <- backtest(fit, h = 6, origins = 12, seed = 1)
#' accuracy(test)
#' plot(test)
#' @export
backtest <- function(x, h = 1, origins = NULL, baseline = c("naive", "seasonal_naive", "no_graph"),
                     scale = c("model", "original"), level = 0.9, refit = NULL, refit_every = Inf,
                     draws = 2000, seed = NULL, threads = getOption("sgdlm.threads", 1)) {
  check_object(x, c("sgdlm", "sgdlm_bma"))
  source <- backtest_source(x, refit)
  sampling <- new_sampling(draws, seed, threads, "Backtesting")
  test <- list(
    data = source$data, h = check_count(h, "h", upper = 1e6), scale = check_scale(scale),
    level = check_level(level), sampling = sampling[c("draws", "seed")],
    baseline = usable_baselines(baseline, source, asked = !missing(baseline))
  )
  check_path_memory(source$average, test$h, sampling$draws)
  if (!identical(refit_every, Inf)) refit_every <- check_count(refit_every, "refit_every")
  rows <- origin_rows(source, origins, test$h)
  groups <- origin_groups(source, rows, refit_every)
  runtime <- if (length(groups) == 1) sampling$runtime else silent(sampling$runtime)
  run <- function(group) {
    models <- origin_models(source, group, test, runtime)
    map_jobs(group, score_origin, models, test, runtime = runtime)
  }
  new_backtest(do.call(c, map_with_progress(groups, run, sampling$runtime)), test)
}

#' @param found List, by origin, from `score_origin()`.
#' @noRd
new_backtest <- function(found, test) {
  scores <- lapply(found, `[[`, "scores")
  forecasts <- do.call(new_table, do.call(Map, c(list(c), scores)))
  rank <- function(key) match(key, unique(key))
  forecasts <- forecasts[order(rank(forecasts$model), rank(forecasts$series)), ]
  table <- pool_measures(with_measures(forecasts), c("model", "series", "horizon"))
  if (sum(table$n) == 0) stop_sgdlm("Nothing is observed after these `origins`.", class = "time")
  forecasts[c("origin", "time")] <- lapply(forecasts[c("origin", "time")], function(rows) {
    take_times(test$data$time, rows)
  })
  forecasts <- do.call(timed_table, c(list(test$data), forecasts[names(forecasts) != "unit"]))
  joint <- colMeans(do.call(rbind, lapply(found, `[[`, "joint")), na.rm = TRUE)
  structure(table,
    class = c("sgdlm_backtest", "data.frame"), forecasts = forecasts, joint = joint,
    index = test$data$index, level = test$level,
    origins = time_labels(test$data, vapply(found, `[[`, 0L, "row"))
  )
}

#' @param asked Logical: whether the user named them, so that leaving one out needs an error.
#' @noRd
usable_baselines <- function(baseline, source, asked) {
  known <- eval(formals(backtest)$baseline)
  baseline <- unique(vapply(baseline, check_choice, "", known, "baseline", USE.NAMES = FALSE))
  obstacles <- c(
    seasonal_naive = if (season_length(source$data) == 1) {
      "needs data with a seasonal `frequency`"
    },
    no_graph = if (is.null(source$choose) && source$data$dropped > 0) {
      "needs a fit that keeps its whole `history`"
    }
  )
  blocked <- intersect(baseline, names(obstacles))
  if (asked && length(blocked) > 0 && length(baseline) < length(known)) {
    stop_sgdlm("The baseline ", quoted(blocked[1]), " ", obstacles[[blocked[1]]], ".")
  }
  setdiff(baseline, blocked)
}

#' Score all the forecasts from one origin
#' @param row Integer: the origin, as a row of `test$data`.
#' @param models Named list of averages that have filtered past it.
#' @return A list: the `row`; the `scores`, with rows for times; and each model's `joint` log score.
#' @noRd
score_origin <- function(row, models, test, runtime) {
  h <- min(test$h, length(test$data$time) - row)
  values <- observed_values(test$data, test$scale)
  past <- values[seq_len(row), , drop = FALSE]
  future <- values[row + seq_len(h), , drop = FALSE]
  # A series that has not yet varied gives no forecast anything to go on.
  future[, !varying_columns(test$data$values[seq_len(row), , drop = FALSE])] <- NA
  sampling <- c(test$sampling, list(runtime = silent(runtime)))
  held <- lapply(models, function(average) row + test$data$dropped - average$fits[[1]]$data$dropped)
  scores <- Map(function(average, at) {
    score_draws(origin_paths(average, at, h, test$scale, sampling), c(future), test$level)
  }, models, held)
  period <- season_length(test$data)
  periods <- c(naive = 1, seasonal_naive = period)
  for (name in intersect(test$baseline, names(periods))) {
    scores[[name]] <- score_naive(past, future, periods[[name]], test$level)
  }
  scores <- scores[c("sgdlm", test$baseline)]
  cells <- new_table(
    model = rep(names(scores), each = length(future)), series = colnames(values)[col(future)],
    origin = row, time = row + seq_len(h), horizon = seq_len(h),
    observed = c(values[row + seq_len(h), ]), unit = error_units(past, period)[col(future)]
  )
  scores <- stack_tables(scores)
  scores[rep_len(is.na(c(future)) & !is.na(c(values[row + seq_len(h), ])), nrow(scores)), ] <- NA
  list(
    row = row, scores = c(cells, scores),
    joint = unlist(Map(function(average, at) {
      mixed_log_pred(average)[match(at + 1L, kept_rows(average$fits[[1]]))]
    }, models, held))
  )
}

origin_paths <- function(average, row, h, scale, sampling) {
  before <- at_origin(average, row, h)
  past <- head_data(before$fits[[1]]$data, row)
  paths <- given_values(forecast_paths(before, final_weights(before), sampling), past)
  if (scale == "model") {
    return(paths)
  }
  suppressMessages(original_paths(paths, given_data(past)), classes = "sgdlm_note")
}
