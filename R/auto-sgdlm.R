#' Choose and fit a forecasting model in one call
#'
#' Chooses, series by series, everything that [sgdlm()] leaves to you, and
#' averages over the choices that the data cannot tell apart. `summary()` says
#' what was chosen, and hands back a specification and a graph to edit.
#'
#' @section What is chosen:
#' * **Scale.** A positive series is modelled in logarithms unless it does
#'   clearly better without. If `data` has a transform, that is kept.
#' * **Seasons**, smooth or detailed, and how fast they change. The cycles come
#'   from the times. Where those imply none, cycles of 4, 5, 7, 12, 24 and 52 are
#'   looked for.
#' * **Dynamics**: a constant mean, a moving level with or without a damped trend,
#'   or an autoregression in levels or in changes, with shrunken lags.
#' * **Parents**: up to 20, shrunk towards their average, which acts as a market
#'   or common factor. Each model of the average has its own graph, without cycles.
#' * **Lags of other series**, shrunk more than a series' own.
#' * **Errors**: how heavy their tails are, and how fast their volatility moves.
#'
#' Each option is judged by forecasts from earlier data: their density one step
#' ahead, and their errors up to `h` steps ahead. `vignette("method")` has the
#' details.
#'
#' @section Results:
#' Forecasts, fitted values and log densities are on the scale of `data`. A
#' series that has never been negative gets no negative forecast. States and
#' coefficients are on the scale modelled, which `summary()` gives.
#'
#' The bands of [predict()][predict.sgdlm] and [one_step()] are widened or
#' narrowed by how well they covered the latest data, so they cannot foresee a calmer
#' or a rougher spell. Log densities are not adjusted in this way.
#'
#' The models keep equal weights. [update()][update.sgdlm] filters new data under
#' the same choices; call `auto_sgdlm()` again to choose anew. As the choices
#' have seen all of `data`, judge them on later times, or with [backtest()].
#'
#' @inheritParams sgdlm
#' @param h Integer: the farthest horizon to judge by. By default one seasonal
#'   cycle, or else 4% of the times, but from 4 to 13 steps. You can still forecast further.
#' @param season The numbers of periods in the cycles to try, or `FALSE` for none.
#' @param xreg External regressors for every model, as in [sgdlm_spec()].
#' @param draws Integer: the size of the sample for missing values.
#' @param history How many of the latest times to keep. By default, the data and
#'   [diagnostics()] are kept for all, and the states for as many as fit in 400 MB.
#' @return A list of class `sgdlm_auto`, which works wherever an [sgdlm_bma()]
#'   does. Its [diagnostics()] have one row for each time, for the whole average.
#' @seealso [summary.sgdlm_auto()], [predict.sgdlm()]
#' @examples
#' fit <- auto_sgdlm(cbind(mdeaths, fdeaths), seed = 1)
#' summary(fit)
#' predict(fit, h = 3, seed = 1)
#' @export
auto_sgdlm <- function(data, h = NULL, season = NULL, xreg = NULL, draws = 1000, seed = NULL,
                       threads = getOption("sgdlm.threads", 1), history = NULL) {
  data <- given_data(as_sgdlm_data(data))
  settings <- list(
    h = if (!is.null(h)) check_count(h, "h", upper = limits$lag),
    season = if (!isTRUE(season %||% TRUE)) sort(as.double(check_season(season, "season"))),
    control = new_control(draws = draws, seed = seed, history = history %||% Inf), history = history
  )
  regressors <- align_spec(sgdlm_spec(xreg = xreg), data)
  x <- fit_auto(data, regressors, settings, new_runtime(threads, "Choosing models"))
  constant <- flat_series(data$values)
  if (any(constant)) {
    note_sgdlm(
      "Series ", quoted(colnames(data$values)[constant]), " has only one value, and is forecast ",
      "to keep it.",
      class = "constant"
    )
  }
  x
}

# By default, the states of all the models and times take no more doubles than this.
most_history <- 5e7

#' @param history Number: how many times to keep states for; `NULL` for the default.
#' @noRd
fit_auto <- function(data, regressors, settings, runtime, history = settings$history) {
  control <- settings$control
  found <- weigh_options(data, new_panel(data, regressors, settings), control, runtime)
  panel <- found$panel
  choices <- deal_choices(found$weights, member_count(length(panel$series)), found$links$rank)
  models <- Map(function(choice, member) {
    spec <- choice_spec(choice, panel, found$unit)
    list(
      spec = spec, design = settled_design(spec, found$data, panel$constant, found$unit),
      parents = choice_parents(choice, member_parents(found$links, member))
    )
  }, choices, seq_along(choices))
  fits <- start_fits(found$data, name_items(models, "model"), control)
  size <- sum(vapply(fits, function(fit) length(fit$memory$states), 0))
  history <- history %||% max(most_history %/% size, 1)
  n <- nrow(data$values)
  needed <- max(history, n - found$origins)
  check_history_memory(size, min(n, needed))
  x <- new_average(fits, rep(-log(length(fits)), length(fits)), fixed_until = Inf)
  x <- advance_all(keeping(x, needed), runtime)
  x$spread <- find_spread(x, found$origins, panel$h, !panel$constant, runtime)
  x[c("data", "regressors", "settings")] <- list(data, regressors, settings)
  x$choices <- describe_choices(found, choices[[1]])
  class(x) <- c("sgdlm_auto", class(x))
  finish_auto(keeping(x, history), x$fits[[1]]$steps)
}

keeping <- function(average, history) {
  for (k in seq_along(average$fits)) average$fits[[k]]$control$history <- history
  average
}

member_count <- function(series) {
  if (series <= 50) 8L else 4L
}

#' Make every choice again, from the first rows of the data
#' @param x An `sgdlm_auto`.
#' @param row Integer: the last row of `x$data` to use.
#' @noRd
refit_auto <- function(x, row, history = Inf,
                       runtime = new_runtime(getOption("sgdlm.threads", 1))) {
  regressors <- spec_rows(x$regressors, seq_len(row))
  fit_auto(head_data(x$data, row), regressors, x$settings, runtime, history)
}

#' @param best The choice of the first model.
#' @return The table of `summary()`, but for what the filter finds.
#' @noRd
describe_choices <- function(found, best) {
  panel <- found$panel
  chosen <- Map(function(table, rows) lapply(table, `[`, rows), panel$options, best)
  new_table(
    series = panel$series,
    scale = ifelse(panel$series %in% names(found$data[["log_floor"]]), "log", "given"),
    dynamics = chosen$dynamics$name, weight = row_maxima(found$weights$dynamics),
    seasons = vapply(chosen$seasons$periods, function(periods) {
      if (is.null(periods)) "none" else paste(signif(periods, 4), collapse = ", ")
    }, ""),
    ties = chosen$parents$name, cross_lags = lengths(panel$leaders) * !is.na(chosen$cross$value),
    tails = chosen$tails$value, discount = chosen$volatility$value
  )
}
