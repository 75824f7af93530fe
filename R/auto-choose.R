# Weighs the options of one table at a time, with the others at their best so far.
#
# Scores are tempered, because all the options are wrong and an average of the near-best forecasts
# better than the best. Each series also borrows from how the others rank the options.

tempering <- c(
  seasons = 0.5, dynamics = 0.15, season_drift = 0.15, tails = 0.3, volatility = 0.3,
  parents = 0.15, cross = 0.15
)

# A series' own scores count this much beside the mean of all the series', in which none can count
# more than the most against an option.
own_share <- 0.4
most_borrowed <- 4

# Logarithms, and no seasons, win unless the other way scores this much better.
head_start <- 2

# Noise and random walks are so common that their two options get this head start.
simple_start <- 20

#' @param data An `sgdlm_data`, as given.
#' @return A list: the `data` with logarithms taken; each series' `unit`; the `panel`, with its
#'   leaders; the `links`; and `weights`, a matrix of series by options for each table.
#' @noRd
weigh_options <- function(data, panel, control, runtime) {
  q <- length(panel$series)
  choice <- lapply(panel$options, function(table) rep(1L, q))
  weights <- lapply(panel$options, function(table) matrix(1, q, 1))
  parents <- rep(list(integer()), q)
  trial <- new_trial(logged_data(data, panel, panel$positive), panel, control)
  scores <- function(table, rows = seq_along(panel$options[[table]][[1]]), ahead = TRUE) {
    open <- open_options(table, panel$options, trial)[, rows, drop = FALSE]
    choices <- lapply(seq_along(rows), function(k) {
      replace(choice, table, list(ifelse(open[, k], rows[k], 1L)))
    })
    found <- map_jobs(choices, score_choice, panel, trial, ahead, parents, runtime = runtime)
    ifelse(open, unlist(found), -Inf)
  }
  settle <- function(table, scores, among = !panel$constant) {
    open <- open_options(table, panel$options, trial)
    weights[[table]] <<- option_weights(scores * tempering[[table]], among, open)
    choice[[table]] <<- max.col(weights[[table]], "first")
  }
  pilot <- function(seasons) {
    open <- open_options("seasons", panel$options, trial)[cbind(seq_len(q), seasons)]
    choice$seasons <<- ifelse(open, seasons, 1L)
    # Lags can mimic a season, but the models without them would then have none. So both count.
    found <- scores("dynamics", pilot_dynamics, ahead = FALSE)
    rowMeans(replace(found, found == -Inf, NA), na.rm = TRUE)
  }

  piloted <- matrix(vapply(seq_along(panel$options$seasons$harmonics), pilot, numeric(q)), q)
  settle("seasons", piloted + head_start * (col(piloted) == 1))
  logged <- panel$positive
  if (any(logged)) {
    in_logs <- piloted[cbind(seq_len(q), choice$seasons)]
    trial <- new_trial(data, panel, control)
    logged <- logged & in_logs + head_start >= pilot(choice$seasons)
  }
  data <- logged_data(data, panel, logged)
  trial <- new_trial(data, panel, control)
  simple <- dynamics_options$name %in% c("constant mean", "random walk")
  settle("dynamics", scores("dynamics") + rep(simple_start * simple, each = q))
  if (any(choice$seasons > 1)) {
    settle("season_drift", scores("season_drift"), choice$seasons > 1)
  }
  links <- new_links(trial$surprises, trial$data$values, panel$constant | !trial$regressable)
  if (q > 1 && any(links$readable)) {
    parents <- member_parents(links, 1)
    settle("parents", scores("parents"))
    panel$leaders <- find_leaders(links, panel$options$seasons$harmonics[choice$seasons] > 2)
    if (panel$order > 2) settle("cross", scores("cross"))
  }
  for (table in c("tails", "volatility")) settle(table, scores(table, ahead = FALSE))
  list(
    data = data, unit = trial$unit, origins = panel$rows[trial$origins], panel = panel,
    links = links, weights = weights
  )
}

#' @param scores Matrix of series by options, tempered.
#' @param among Logical: the series that have this choice to make. The others take the first option.
#' @param open Logical matrix: the options that each series may take.
#' @return A matrix whose rows add up to 1.
#' @noRd
option_weights <- function(scores, among, open = TRUE) {
  behind <- scores - row_maxima(replace(scores, !open, -Inf))
  behind[is.na(behind)] <- 0
  lent <- replace(pmax(behind, -most_borrowed), !open, NA)[among, , drop = FALSE]
  shared <- fill_na(colMeans(lent, na.rm = TRUE), 0)
  log_weights <- replace(own_share * behind + rep(shared, each = nrow(scores)), !open, -Inf)
  log_weights[!among, ] <- rep(log(seq_len(ncol(scores)) == 1), each = sum(!among))
  exp(log_weights - row_log_sum_exp(log_weights))
}

#' Share out each series' options among the models, in proportion to their weights
#'
#' The first model takes every series' best. The rest are dealt from a different start for each
#' series and table, so that no model gets all the worst.
#' @param rank Integer, per series.
#' @return A list of `count` choices.
#' @noRd
deal_choices <- function(weights, count, rank) {
  dealt <- Map(function(table, shift) {
    matrix(vapply(seq_len(nrow(table)), function(j) {
      best <- order(table[j, ], decreasing = TRUE)
      shares <- cumsum(table[j, best])
      rows <- best[pmin(findInterval((seq_len(count) - 0.5) / count, shares) + 1L, length(best))]
      rows[c(1, (seq_len(count - 1) + shift * rank[j]) %% (count - 1) + 2)]
    }, integer(count)), count)
  }, weights, seq_along(weights))
  lapply(seq_len(count), function(member) lapply(dealt, function(rows) rows[member, ]))
}
