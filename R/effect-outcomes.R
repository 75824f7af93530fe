# What treated series did, beside the paths of what they would have done.

chosen_treated <- function(study, series) {
  chosen <- chosen_series(study, series, treated_series(study))
  controls <- setdiff(chosen, treated_series(study))
  if (length(controls) > 0) {
    stop_sgdlm(
      "`series` names ", quoted(series_names(study)[controls]), ", which is not treated. ",
      "The treated series are ", quoted(series_names(study)[treated_series(study)]), "."
    )
  }
  chosen
}

chosen_controls <- function(study, series) {
  chosen <- chosen_series(study, series, which(is.na(study$start)))
  treated <- intersect(chosen, treated_series(study))
  if (length(treated) > 0) {
    stop_sgdlm("`series` must be controls, unlike ", quoted(series_names(study)[treated]), ".")
  }
  chosen
}

#' A function for each series, or one for their sum, that gives its outcomes
#'
#' They are made one at a time so that only one set of draws is held.
#' @noRd
outcome_sets <- function(study, chosen, scale, pool) {
  sets <- lapply(chosen, function(j) function() series_outcomes(study, j, scale))
  if (pool) list(function() pooled_outcomes(sets, post_rows(study, chosen))) else sets
}

#' What a treated series did and would have done, from its intervention on
#' @return A list: its `name`; the `rows`; what was `observed` in each, and how many values that is
#'   (`count`); and the counterfactual `draws`, paths by rows.
#' @noRd
series_outcomes <- function(study, j, scale) {
  rows <- post_rows(study, j)
  observed <- observed_values(study$data, scale)[rows, j]
  list(
    name = series_names(study)[j], rows = rows, observed = observed, count = 1 * !is.na(observed),
    draws = (if (is_dense(study)) dense_outcomes else traced_outcomes)(study, j, scale)
  )
}

#' The paths that the CFM's filters drew
#' @noRd
traced_outcomes <- function(study, j, scale) {
  data <- study$data
  rows <- post_rows(study, j)
  levels <- scale == "original" && is_differenced(data)
  anchor <- if (levels) anchor_row(data, j, rows[1]) else rows[1] - 1L
  drawn <- (anchor + 1L):max(rows)
  average <- traced_average(study)
  draws <- mixed_paths(average, final_weights(average), j, drawn, study$settings$control$draws)
  if (scale == "original") draws <- untransform(draws, data$transform, data$original[anchor, j])
  if (anchor < rows[1] - 1) draws[, drawn >= rows[1], drop = FALSE] else draws
}

pooled_outcomes <- function(sets, rows) {
  total <- NULL
  for (set in sets) {
    one <- set()
    total <- total %||% list(
      name = "pooled", rows = rows, observed = 0 * rows, count = 0 * rows,
      draws = matrix(0, nrow(one$draws), length(rows))
    )
    seen <- one$count > 0
    at <- match(one$rows[seen], rows)
    total$observed[at] <- total$observed[at] + one$observed[seen]
    total$count[at] <- total$count[at] + 1
    total$draws[, at] <- total$draws[, at] + one$draws[, seen]
  }
  total$observed[total$count == 0] <- NA
  total$draws[, total$count == 0] <- NA
  total
}

#' Outcomes as running totals or means
#' @noRd
accumulate <- function(outcomes, type) {
  if (type == "pointwise") {
    return(outcomes)
  }
  unseen <- outcomes$count == 0
  count <- cumsum(outcomes$count)
  divisor <- ifelse(count == 0, NA, if (type == "average") count else 1)
  draws <- outcomes$draws
  total <- 0
  for (k in seq_along(count)) {
    if (!unseen[k]) total <- total + draws[, k]
    draws[, k] <- total / divisor[k]
  }
  outcomes$draws <- draws
  outcomes$observed <- cumsum(replace(outcomes$observed, unseen, 0)) / divisor
  outcomes
}

#' Draws of the effect itself
#' @noRd
effect_draws <- function(outcomes, type) {
  effect <- rep(outcomes$observed, each = nrow(outcomes$draws)) - outcomes$draws
  if (type == "relative") effect / abs(outcomes$draws) else effect
}
