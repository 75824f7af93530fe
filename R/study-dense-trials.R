# Runs a panel's trials, which weight its variants and calibrate their average.

# False dates are added until there are the `wanted` trials, or so many `dates`.
trial_rules <- list(wanted = 20L, dates = 6L)

#' Windows from false dates, as many as make up for too few controls
#' @param have,each Numbers: the trials that there are, and that each date adds.
#' @return A list of integer vectors of rows.
#' @noRd
false_windows <- function(panel, have, each) {
  seen <- panel$seen
  count <- min(ceiling((trial_rules$wanted - have) / each), trial_rules$dates)
  least <- max(ceiling(0.4 * length(seen)), ncol(panel$terms$design) + spare_rows + 1)
  steps <- min(nrow(panel$values) - panel$first + 1, length(seen) %/% 3, length(seen) - least)
  if (count < 1 || steps < 1) {
    return(list())
  }
  latest <- length(seen) - steps
  fitted <- round(seq(latest, max(least, latest - (count - 1) * steps), length.out = count))
  lapply(seen[unique(fitted)], function(row) row + seq_len(steps))
}

#' Fit, weight and calibrate
#' @param panel From `dense_panel()`.
#' @return A list. Its targets are the treated series and then the judges: for each, the `centre`
#'   and `errors` over the study's window, the `weights` of the variants and the `sizes` of the
#'   sources. Also the `fit` itself, the sources' `multipliers` and the number of false `dates`.
#' @noRd
judge_variants <- function(panel, runtime) {
  targets <- c(treated_columns(panel), panel$judges)
  treated <- seq_along(panel$treated)
  real <- score_window(panel$first:nrow(panel$values), panel, targets, runtime, length(treated))
  alike <- colMeans(relevance(real$likeness[treated, , drop = FALSE], real$likeness))
  windows <- false_windows(panel, sum(alike[-treated]), sum(alike))
  runs <- c(list(real), lapply(windows, score_window, panel, targets, runtime))
  stacked <- function(name) do.call(rbind, lapply(runs, `[[`, name))
  size <- unlist(lapply(runs, `[[`, "size"))
  tried <- which(!is.na(size))
  loss <- balanced_losses(stacked("loss")[tried, , drop = FALSE], size[tried])
  likeness <- stacked("likeness")[tried, , drop = FALSE]
  results <- lapply(seq_along(runs), function(k) {
    run <- runs[[k]]
    own <- outer((k - 1) * length(targets) + seq_along(targets), tried, "==")
    weights <- variant_weights(run$fit, loss, relevance(run$likeness, likeness) * !own)
    centre <- mix_predictions(run$fit, weights)
    list(
      weights = weights, centre = centre, errors = run$observed - centre,
      profile = error_profile(centre, c(weights %*% variant_elasticities(panel))),
      sizes = source_sizes(run$fit, weights), noise = rowSums(weights * run$fit$short)
    )
  })
  evidence <- lapply(results, function(one) {
    trial_evidence(one$errors / one$profile, one$sizes, alike)
  })
  c(results[[1]], list(
    fit = real$fit, multipliers = calibrate_sources(join_evidence(evidence)),
    dates = length(windows)
  ))
}

#' Predict some rows, and score each variant on what is known of them
#' @inheritParams fit_variants
#' @noRd
score_window <- function(later, panel, targets, runtime, described = 0L) {
  fit <- fit_variants(panel, targets, later, runtime, described)
  observed <- panel$values[later, targets, drop = FALSE]
  c(
    list(fit = fit, observed = observed, likeness = likelihood_profiles(fit)),
    trial_losses(fit, observed)
  )
}

variant_elasticities <- function(panel) {
  by_variant(vapply(dense_scales, `[[`, 0, "elasticity")[panel$settings$scale])
}

#' How the size of the errors follows that of the series, as a multiple of its mean
#' @noRd
error_profile <- function(centre, elasticity) {
  size <- abs(centre) / rep(colMeans(abs(centre)), each = nrow(centre))
  pmax(size, 0.1, na.rm = TRUE)^rep(elasticity, each = nrow(centre))
}
