# A panel is what the dense equation sees for a cohort: treated series with the same intervention,
# gaps and own terms. Its `values` are levels, or logs if the data were logged, and never changes.
# Its columns are the `donors`, which may be parents, and then the `treated`. `judges` are the
# donors that also serve as false treated series.

# The most series in a `cohort` and among the `judges`; the number of controls below which less
# suitable donors are admitted; and how `complete` a judge must be.
panel_rules <- list(
  cohort = 100L, judges = 60L, near_judges = 20L, few_controls = 3L, complete = 0.8
)

dense_values <- function(data) {
  unname(if (is_logged(data)) log(data$original) else data$original)
}

#' @param data The data, with treated outcomes hidden.
#' @inheritParams run_study
#' @return A list of integer vectors of series.
#' @noRd
dense_cohorts <- function(data, start, settings) {
  treated <- which(!is.na(start))
  apart <- !is.null(data$covariates) |
    colnames(data$values)[treated] %in% named_series(settings$specs[[1]])
  keys <- vapply(treated, function(j) {
    paste(c(start[j], which(is.na(data$original[seq_len(start[j] - 1), j]))), collapse = " ")
  }, "")
  keys <- paste(keys, apart * treated)
  cohorts <- lapply(unique(keys), function(key) treated[keys == key])
  unlist(lapply(cohorts, function(cohort) {
    unname(split(cohort, (seq_along(cohort) - 1) %/% panel_rules$cohort))
  }), recursive = FALSE)
}

#' The never treated series, with their gaps filled, which all cohorts share
#' @return A list: `series`, their positions, and what `fill_controls()` gives.
#' @noRd
donor_pool <- function(data, series) {
  values <- dense_values(data)[, series, drop = FALSE]
  usable <- colSums(!is.na(values)) >= min_pre_period & varying_columns(values)
  values <- values[, usable, drop = FALSE]
  if (!is.null(data$covariates)) values <- remove_covariates(values, data, series[usable])
  c(list(series = series[usable], observed = !is.na(values)), fill_controls(values))
}

#' @param treated Integer: a cohort.
#' @param pool From `donor_pool()`.
#' @param strays Integer: series to leave out.
#' @noRd
dense_panel <- function(data, start, settings, treated, pool, strays = integer()) {
  first <- start[treated[1]]
  if (length(pool$series) < panel_rules$few_controls && any(start > first, na.rm = TRUE)) {
    pool <- donor_pool(data, which(is.na(start) | start > first))
  }
  own <- dense_values(select_series(data, treated))
  seen <- which(!is.na(own[, 1]))
  cover <- pmin(
    colMeans(pool$observed[seen, , drop = FALSE]),
    colMeans(pool$observed[first:nrow(own), , drop = FALSE])
  )
  cover[pool$series %in% strays | !varying_columns(pool$values[seen, , drop = FALSE])] <- 0
  # Controls that are mostly guessed serve only where there is little else.
  donors <- which(if (sum(cover >= 0.5) >= panel_rules$few_controls) cover >= 0.5 else cover > 0)
  values <- cbind(pool$values[, donors, drop = FALSE], own)
  spec <- for_series(settings$specs[[1]], colnames(data$values)[treated[1]])
  panel <- list(
    values = values, donors = pool$series[donors], treated = treated, seen = seen, first = first,
    error = pool$error[, donors, drop = FALSE],
    terms = dense_terms(data, spec, treated[1], length(seen))
  )
  panel$judges <- choose_judges(panel, which(cover[donors] >= panel_rules$complete))
  panel <- c(panel, panel_scales(panel, if (is_logged(data)) "level" else settings$scales))
  panel$settings <- dense_settings(panel$scales, settings$parents == "auto", isTRUE(spec$trend))
  panel
}

treated_columns <- function(panel) {
  length(panel$donors) + seq_along(panel$treated)
}

#' Of many controls, those most like a treated series and an even spread of the rest
#' @noRd
choose_judges <- function(panel, eligible) {
  if (length(eligible) <= panel_rules$judges) {
    return(eligible)
  }
  changes <- standard_changes(panel$values[panel$seen, , drop = FALSE])
  likeness <- crossprod(changes[, eligible], changes[, treated_columns(panel), drop = FALSE])
  ranked <- eligible[order(-apply(likeness, 1, max))]
  near <- seq_len(panel_rules$near_judges)
  c(ranked[near], ranked[-near][spaced_rows(length(ranked[-near]), panel_rules$judges - max(near))])
}

#' The scales that the values allow
#' @param wanted Character, or `NULL` for all.
#' @return A list: the `scales`; each column's `shift`, which lifts it clear of zero on all but the
#'   first; and whether each treated series is `never_negative`.
#' @noRd
panel_scales <- function(panel, wanted) {
  lowest <- apply(panel$values, 2, min, na.rm = TRUE)
  own <- panel$values[panel$seen, treated_columns(panel), drop = FALSE]
  # Where zeros are common the values are small counts, which logs and ratios would distort.
  possible <- if (any(lowest < 0) || mean(lowest == 0) > 0.5) "level" else names(dense_scales)
  scales <- intersect(possible, wanted %||% possible)
  list(
    scales = if (length(scales) > 0) scales else "level",
    shift = (lowest == 0) * colMeans(panel$values, na.rm = TRUE) / 2,
    never_negative = all(lowest >= 0) | colSums(own < 0 | own != round(own)) == 0
  )
}
