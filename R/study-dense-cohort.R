# One cohort's counterfactual, without any control that strays, as a law for each treated series.

#' A treated series' coefficients on the donors, over all variants
#' @param i Integer: its place in the cohort.
#' @return A list with an entry per donor: the `mean` and `sd` of the coefficient, each variant on
#'   its own scale, and its mean `slope` in the panel's units.
#' @noRd
mixed_coefficients <- function(panel, judged, i) {
  fit <- judged$fit
  variants <- ncol(judged$weights)
  places <- length(fit$parent) / variants / length(panel$treated)
  at <- c(outer(seq_len(places), places * (length(panel$treated) * (1:variants - 1) + i - 1), "+"))
  variant <- rep(seq_len(variants), each = places)[fit$parent[at] > 0]
  at <- at[fit$parent[at] > 0]
  parent <- fit$parent[at]
  weighted <- judged$weights[i, variant] * fit$gamma[at]
  size <- abs(panel$values[max(panel$seen), ]) + panel$shift
  power <- c(level = 0, log = 1, root = 0.5, ratio = 1)[by_variant(panel$settings$scale)][variant]
  sums <- matrix(0, length(panel$donors), 3)
  sums[unique(parent), ] <- rowsum(cbind(
    weighted, weighted * fit$gamma[at] + judged$weights[i, variant] * fit$gamma_variance[at],
    weighted * (size[treated_columns(panel)[i]] / size[parent])^power
  ), parent, reorder = FALSE)
  list(mean = sums[, 1], sd = sqrt(pmax(sums[, 2] - sums[, 1]^2, 0)), slope = sums[, 3])
}

# A stray misses by so many of its own `deviations`, and so far `over_median` among at least so
# many `judges`, and moves a treated series by `pull` times its noise. At `most` so many are left
# out, and none whose loss would multiply the variance of that noise by `cost`.
stray_rules <- list(deviations = 6, over_median = 3, pull = 0.3, judges = 4L, most = 3L, cost = 2)

#' The control that left the others far behind in the study's window, if that moves an answer
#' @param slopes Matrix of donors by treated series.
#' @param trusted Integer: series that the user wants kept.
#' @return Its column in the panel, or `NULL`.
#' @noRd
worst_stray <- function(panel, judged, slopes, trusted) {
  if (length(panel$judges) < stray_rules$judges) {
    return(NULL)
  }
  treated <- seq_along(panel$treated)
  spread <- mean_deviations(judged)
  error <- colMeans(judged$errors[, -treated, drop = FALSE])
  score <- abs(error) / spread[-treated]
  pull <- abs(slopes[panel$judges, , drop = FALSE] * error) /
    rep(sqrt(judged$noise[treated]), each = length(error))
  far <- score > max(stray_rules$deviations, stray_rules$over_median * stats::median(score))
  far[panel$donors[panel$judges] %in% trusted] <- FALSE
  found <- which(far & row_maxima(pull) > stray_rules$pull)
  if (length(found) > 0) panel$judges[found[which.max(score[found])]]
}

#' Each target's standard deviation of the window's mean error, before calibration
#' @noRd
mean_deviations <- function(judged) {
  shape <- part_variances(nrow(judged$centre), mean = TRUE)[, error_sources$part]
  sqrt(c(judged$sizes %*% (shape * error_sources$multiplier)))
}

#' @param treated Integer: a cohort.
#' @return For each of them, a list: see `study-dense.R`.
#' @noRd
fit_cohort <- function(treated, data, start, settings, pool, runtime) {
  attempt <- function(strays) {
    panel <- dense_panel(data, start, settings, treated, pool, strays)
    judged <- judge_variants(panel, runtime)
    coefficients <- lapply(seq_along(treated), mixed_coefficients, panel = panel, judged = judged)
    slopes <- matrix(unlist(lapply(coefficients, `[[`, "slope")), ncol = length(treated))
    list(
      panel = panel, judged = judged, coefficients = coefficients, slopes = slopes, strays = strays,
      noise = judged$noise[seq_along(treated)]
    )
  }
  best <- attempt(integer())
  trusted <- which(colnames(data$values) %in% settings$keep_strays)
  while (!isTRUE(settings$keep_strays) && length(best$strays) < stray_rules$most) {
    stray <- worst_stray(best$panel, best$judged, best$slopes, trusted)
    if (is.null(stray)) break
    without <- attempt(c(best$strays, best$panel$donors[stray]))
    # A control that a treated series follows far better than any other is kept.
    if (any(without$noise > stray_rules$cost * best$noise)) break
    best <- without
  }
  lapply(seq_along(treated), treated_law, best)
}

treated_law <- function(i, cohort) {
  panel <- cohort$panel
  judged <- cohort$judged
  variances <- judged$sizes[i, ] * judged$multipliers
  slopes <- cohort$slopes[, i]
  list(
    centre = judged$centre[, i], size = judged$profile[, i],
    gap = c(panel$error[-seq_len(panel$first - 1), , drop = FALSE] %*% abs(slopes)),
    deviation = sqrt(rowsum(variances, error_sources$part)[error_parts, 1]),
    never_negative = panel$never_negative[i], weights = judged$weights[i, ],
    family = dense_family_names[panel$settings$family + 1], scale = panel$settings$scale,
    donors = panel$donors, coefficient = cohort$coefficients[[i]]$mean,
    coefficient_sd = cohort$coefficients[[i]]$sd, judges = length(panel$judges),
    dates = judged$dates, strays = cohort$strays, periods = panel$terms$periods,
    unused = unused_terms(panel$terms, panel$seen),
    residuals = early_residuals(panel, treated_columns(panel)[i], slopes)
  )
}

#' What the donors and own terms leave of a treated series before its intervention
#' @noRd
early_residuals <- function(panel, column, slopes) {
  seen <- panel$seen
  gap <- panel$values[seen, column] - panel$values[seen, seq_along(slopes), drop = FALSE] %*% slopes
  rest <- stats::.lm.fit(cbind(1, panel$terms$design[seen, , drop = FALSE]), c(gap))$residuals
  replace(rep(NA_real_, nrow(panel$values)), seen, rest)
}
