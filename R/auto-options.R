# What auto_sgdlm() chooses among. A series' model is one row of each table; a `choice` is a list
# with, for each table, every series' row. Sizes are in units of the series' typical surprise.

option_table <- function(text) {
  utils::read.table(text = text, header = TRUE, stringsAsFactors = FALSE)
}

# `level` and `slope` are drifts, `damping` is NA without a trend, and `lags` is the shrinkage of
# the own lags, 0 for none.
dynamics_options <- option_table("
  name                                  level  slope  damping persistence lags intercept
  'constant mean'                       0      0      NA      0           0    TRUE
  'slow level'                          0.3    0      NA      0           0    TRUE
  'quick level'                         1.5    0      NA      0           0    TRUE
  'random walk'                         0      0      NA      1           0    FALSE
  'slow level, fixed trend'             0.3    0      1       0           0    TRUE
  'quick level, fixed trend'            1.5    0      1       0           0    TRUE
  'slow level, damped trend'            0.3    0.0003 0.99    0           0    TRUE
  'quick level, damped trend'           1.5    0.0015 0.99    0           0    TRUE
  'random walk, damped trend'           10     0.01   0.99    0           0    TRUE
  'steady level, brief trend'           0.03   0.0015 0.85    0           0    TRUE
  'quick level, changing trend'         1.5    0.15   0.95    0           0    TRUE
  'autoregression'                      0      0      NA      0           0.5  TRUE
  'mild autoregression, moving mean'    0.002  0      NA      0           0.2  TRUE
  'autoregression, moving mean'         0.02   0      NA      0           0.5  TRUE
  'persistent autoregression'           0.002  0      NA      0.9         0.3  TRUE
  'autoregression in changes'           0      0      NA      1           0.4  FALSE
  'autoregression in changes, growth'   0      0      NA      1           0.5  TRUE
  'autoregression in changes, moving growth' 0.002 0  NA      1           0.2  TRUE
")

# Two unlike rows, of which one suits most series well enough to choose its scale and seasons.
pilot_dynamics <- match(
  c("quick level, damped trend", "autoregression, moving mean"), dynamics_options$name
)

parent_options <- option_table("
  name                  spread common share
  'none'                NA     0      0
  'common factor'       0.4    0.7    0.7
  'factor and own ties' 1.2    0.7    0.3
  'strong ties'         4      0      0
")

# The variance of a step in the parents' own coefficients, all told, over the residual variance.
parent_step <- 5e-5

#' Every table of options
#' @param periods Numbers: the cycles that the data may have, shortest first.
#' @param size Integers: the numbers of times and series.
#' @noRd
all_options <- function(periods, size) {
  # A quick volatility is a noisy one. It suits each series alone, but over many series the noise
  # spoils the covariance, and any portfolio built on it.
  volatility <- if (all(size >= c(500, 30))) c(0.99, 0.995) else c(0.96, 0.9, 0.99)
  list(
    seasons = season_options(periods), dynamics = dynamics_options,
    season_drift = list(value = c(0.015, 0.002, 0.05) * min(1, 12 / periods[1], na.rm = TRUE)),
    tails = list(value = c(8, 4, 30)), volatility = list(value = volatility),
    parents = parent_options, cross = list(value = c(NA, 0.17, 0.65))
  )
}

#' No season; the first cycle, smooth or in detail; then each longer cycle added
#' @noRd
season_options <- function(periods) {
  first <- if (length(periods) > 0) unique(pmin(c(2, 6, 14), periods[1] %/% 2))
  longer <- lapply(seq_along(periods)[-1], function(k) periods[seq_len(k)])
  list(
    periods = c(list(NULL), rep(list(periods[1]), length(first)), longer),
    harmonics = c(1, first, rep(6, length(longer)))
  )
}

#' The specification of a choice
#' @param panel From `new_panel()`.
#' @param unit Numbers: each series' typical surprise, in the data that will be filtered.
#' @noRd
choice_spec <- function(choice, panel, unit = rep(1, length(panel$series))) {
  chosen <- Map(function(table, rows) lapply(table, `[`, rows), panel$options, choice)
  each <- function(values) per_series(values, panel$series)
  unless <- function(values, unset) each(replace(as.list(values), unset, list(NULL)))
  dynamics <- chosen$dynamics
  parents <- chosen$parents
  spread <- fill_na(parents$spread, 1)
  changes <- dynamics$persistence == 1
  spec <- sgdlm_spec(
    lags = each(Map(
      chosen_lags, dynamics$lags > 0, !is.na(chosen$cross$value), dynamics$persistence > 0,
      panel$leaders, panel$order
    )),
    trend = each(!is.na(dynamics$damping)), damping = each(fill_na(dynamics$damping, 1)),
    season = each(chosen$seasons$periods), harmonics = each(chosen$seasons$harmonics),
    intercept = each(dynamics$intercept), persistence = each(dynamics$persistence),
    # A constant series must be free to learn at once that it moves after all.
    tails = each(replace(chosen$tails$value, panel$constant, Inf)),
    discount = sgdlm_discount(1, 1, each(chosen$volatility$value)),
    drift = sgdlm_drift(
      each(dynamics$level), each(dynamics$slope),
      each(chosen$season_drift$value * ifelse(changes, 0.6, 1 + dynamics$level)),
      each(parent_step / spread^2)
    ),
    prior = sgdlm_prior(
      intercept = unless(0 * unit, !changes), intercept_var = unless(unit^2, !changes),
      variance = each(unit^2 / 2 / (1 + dynamics$level)), parent_share = each(parents$share),
      shrinkage = sgdlm_shrinkage(
        each(unit), each(replace(dynamics$lags, dynamics$lags == 0, 1)),
        each(fill_na(chosen$cross$value, 1) / sqrt(pmax(lengths(panel$leaders), 1))),
        each(spread), each(parents$common)
      )
    )
  )
  spec[c("xreg", "xreg_source")] <- list(panel$regressors$xreg, panel$regressors$xreg_source)
  spec
}

#' One series' `lags`
#' @param own,cross,paired Flags: whether it has its own lags and its leaders', and whether they act
#'   in pairs, which takes one more.
#' @param order Integer: how many of its own.
#' @noRd
chosen_lags <- function(own, cross, paired, leaders, order) {
  orders <- c(if (own) seq_len(order + paired), if (cross) rep(1:(1 + paired), length(leaders)))
  others <- if (cross) rep(leaders, each = 1 + paired)
  if (length(orders) > 0) {
    stats::setNames(orders, c(character(length(orders) - length(others)), others))
  }
}

#' A value for each series, as one value if they agree and otherwise as a `by_series()`
#' @param values Vector or list.
#' @noRd
per_series <- function(values, series) {
  values <- unname(as.list(values))
  usual <- values[[1]]
  special <- !vapply(values, identical, NA, usual)
  if (!any(special)) {
    return(usual)
  }
  as_by_series(c(stats::setNames(values[special], series[special]), list(.default = usual)), "spec")
}

fill_na <- function(x, value) {
  replace(x, is.na(x), value)
}

#' Which options each series has the data for. The first is always open.
#' @param table String: one of `options`.
#' @param trial From `new_trial()`.
#' @return A logical matrix of series by options.
#' @noRd
open_options <- function(table, options, trial) {
  rows <- options[[table]]
  regressions <- function(has) outer(trial$regressable, !has, `|`)
  switch(table,
    seasons = outer(trial$count, vapply(rows$periods, function(p) max(0, 1.5 * p), 0), `>=`),
    dynamics = regressions(rows$lags > 0) & outer(trial$count >= 8, rows$slope < 0.1, `|`),
    parents = regressions(!is.na(rows$spread)), cross = regressions(!is.na(rows$value)),
    matrix(TRUE, length(trial$count), length(rows$value))
  )
}
