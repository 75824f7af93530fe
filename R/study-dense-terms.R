# The own terms of a treated series' dense equation, and what a specification says of them.

# Rows that the own terms must leave for the variance.
spare_rows <- 3L

# What a specification may state for the dense equation to follow it.
dense_spec_fields <- c("xreg", "xreg_source", "trend", "season", "harmonics")

#' The names of a specification's fields that are not at their defaults
#' @noRd
stated_fields <- function(spec) {
  default <- sgdlm_spec()
  fields <- setdiff(names(spec), "format_version")
  same <- function(name) {
    isTRUE(all.equal(without_version(spec[[name]]), without_version(default[[name]])))
  }
  fields[!vapply(fields, same, NA)]
}

#' @param data The data, with treated outcomes hidden.
#' @param spec An aligned specification for this series, from `for_series()`, or `NULL`.
#' @param j,times Integer: the series, and how many values it has before its intervention.
#' @return A list: the `design` matrix, regressors first; each column's `drift`, the variance of its
#'   coefficient's steps; the `periods` of the seasons; the `regressors`' names; and the periods
#'   that are `too_long` to have been seen once.
#' @noRd
dense_terms <- function(data, spec, j, times) {
  rows <- seq_len(nrow(data$values))
  regressors <- cbind(spec$xreg, series_covariates(data, j))
  if (is_differenced(data)) regressors[] <- undifference(regressors)
  periods <- spec$season %||% seasonal_periods(data, times)
  # This also refuses `season = TRUE` for data with no frequency.
  if (isTRUE(periods)) periods <- 1 / season_waves(spec, data$frequency)[1]
  too_long <- periods[periods > diff(range(which(!is.na(data$original[, j])))) + 1]
  periods <- sort(setdiff(periods, too_long))
  waves <- cycle_waves(periods, spec$harmonics %||% formals(sgdlm_spec)$harmonics)
  size <- lengths(waves)
  seasons <- design_rows(unlist(waves), NULL, rows, data["dropped"])[, -(1:2), drop = FALSE]
  list(
    design = cbind(regressors, seasons),
    drift = c(numeric(ncol(regressors)), rep(2 / (periods * size), size)), periods = periods,
    regressors = colnames(regressors), too_long = too_long
  )
}

#' Regressors of a series' changes as regressors of its level
#' @noRd
undifference <- function(regressors) {
  t(row_cumsums(t(replace(regressors, is.na(regressors), 0))))
}

#' Each cycle's waves, without those that a shorter cycle has
#' @noRd
cycle_waves <- function(periods, harmonics) {
  waves <- list()
  for (period in periods) {
    # A week of hours needs enough waves to tell each day from the next.
    parts <- period / periods[1]
    count <- if (parts > 1 && parts <= 12) max(harmonics, 3 * parts) else harmonics
    all <- season_waves(list(season = period, harmonics = count))
    waves <- c(waves, list(all[!round(all, 10) %in% round(as.double(unlist(waves)), 10)]))
  }
  waves
}

#' The terms that some rows can tell apart, scaled by those rows
#' @param seen Integer: rows.
#' @return `terms`, with the positions of the columns that are `kept`.
#' @noRd
identified_terms <- function(terms, seen) {
  design <- terms$design
  if (ncol(design) == 0) {
    return(c(terms, list(kept = integer())))
  }
  early <- design[seen, , drop = FALSE]
  found <- qr(cbind(1, early))
  kept <- found$pivot[seq_len(found$rank)][-1] - 1L
  terms$kept <- kept <- utils::head(kept, max(length(seen) - 1 - spare_rows, 0))
  centre <- colMeans(early)[kept]
  spread <- sqrt(2 * colMeans((early[, kept, drop = FALSE] - rep(centre, each = length(seen)))^2))
  terms$design <- t((t(design[, kept, drop = FALSE]) - centre) / spread)
  terms$drift <- terms$drift[kept]
  terms
}

#' What the user asked for and the rows before the intervention cannot estimate, in words
#' @noRd
unused_terms <- function(terms, seen) {
  unused <- setdiff(seq_along(terms$regressors), identified_terms(terms, seen)$kept)
  c(
    sprintf("regressor \"%s\"", terms$regressors[unused]),
    sprintf("a season of %g", terms$too_long)
  )
}

#' Take from each control what its own covariates explain, which is noise to the other series
#' @param values Matrix of times by the series `columns`.
#' @noRd
remove_covariates <- function(values, data, columns) {
  changes <- standard_changes(values)
  total <- rowSums(changes)
  for (k in seq_along(columns)) {
    own <- series_covariates(data, columns[k])
    if (is_differenced(data)) own[] <- undifference(own)
    x <- cbind(1, total - changes[, k], diff(own))
    y <- diff(values[, k])
    if (sum(!is.na(y)) < 2 * ncol(x)) next
    slopes <- qr.coef(qr(x[!is.na(y), , drop = FALSE]), y[!is.na(y)])[-(1:2)]
    effect <- c(own %*% replace(slopes, is.na(slopes), 0))
    values[, k] <- values[, k] - effect + mean(effect)
  }
  values
}
