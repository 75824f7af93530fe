# Calibration. A series' errors over a window are white noise, a random walk, an offset and a slope,
# all divided by one random scale so that they are Student t. The model gives the size of each part
# for each series; the trials give a multiplier for each, which all series share.

calibration_rules <- list(
  df = 5, level = 0.9, iterations = 40L,
  # As how many trials the model's own sizes count.
  prior_trials = 2
)

# Each source of error: the part that it adds to, the model's variance that sizes it, and its
# multiplier if the model is right.
error_sources <- data.frame(
  part = c("white", "walk", "offset", "slope", "white", "walk"),
  variance = c("white", "lasting", "lasting", "lasting", "short", "short"),
  multiplier = c(1, 0.5, 0.3, 0.2, 0, 0)
)

# In the order of the core.
error_parts <- c("white", "walk", "offset", "slope")

#' The variance that each part, at size 1, gives the error at some steps or its mean up to them
#' @return A matrix of steps by parts.
#' @noRd
part_variances <- function(steps, mean) {
  variances <- if (mean) {
    c(1 / steps, (steps + 1) * (2 * steps + 1) / (6 * steps), 1 + 0 * steps, (steps + 1)^2 / 4)
  } else {
    c(1 + 0 * steps, steps, 1 + 0 * steps, steps^2)
  }
  matrix(variances, length(steps), dimnames = list(NULL, error_parts))
}

#' The size of each source for each target, before its multiplier
#' @param fit From `fit_variants()`, and `weights` from `variant_weights()`.
#' @return A matrix of targets by sources.
#' @noRd
source_sizes <- function(fit, weights) {
  steps <- dim(fit$prediction)[1]
  mixed <- function(x) rowSums(weights * x)
  means <- colMeans(fit$prediction)
  white <- mixed(fit$white)
  # A geometric mean, or a few unlikely and very uncertain variants would set the width.
  total <- exp(mixed(log(fit$mean))) + mixed((means - mixed(means))^2)
  variances <- cbind(
    white = white, lasting = pmax(total - white / steps, total / 100), short = mixed(fit$short)
  )
  # A lasting part is sized by what it adds to the window's mean.
  reach <- part_variances(steps, mean = TRUE)[, error_sources$part]
  reach[error_sources$variance != "lasting"] <- 1
  variances[, error_sources$variance, drop = FALSE] / rep(reach, each = length(white))
}

#' What some trials say: errors at a few steps, and running means up to a few
#' @param errors Matrix of steps by trials.
#' @param sizes From `source_sizes()`, for those trials.
#' @param relevance Numbers: as how much of a trial each counts.
#' @return A list with an entry or row per error: its `square`, its `weight`, which sums to a
#'   trial's relevance, and the `variance` that each source would give it.
#' @noRd
trial_evidence <- function(errors, sizes, relevance) {
  steps <- nrow(errors)
  points <- unique(round(seq(1, steps, length.out = min(steps, 6))))
  ends <- unique(ceiling(steps * c(0.25, 0.5, 1)))
  known <- !is.na(errors)
  upto <- outer(ends, seq_len(steps), ">=")
  means <- (upto %*% replace(errors, !known, 0)) / (upto %*% known)
  shape <- rbind(part_variances(points, FALSE), part_variances(ends, TRUE))
  square <- c(rbind(errors[points, , drop = FALSE], means))^2
  weight <- c(outer(c(rep(1 / length(points), length(points)), ends / sum(ends)) / 2, relevance))
  variance <- shape[rep(seq_len(nrow(shape)), ncol(errors)), error_sources$part, drop = FALSE] *
    sizes[rep(seq_len(ncol(errors)), each = nrow(shape)), , drop = FALSE]
  kept <- !is.na(square) & rowSums(variance) > 0
  list(square = square[kept], weight = weight[kept], variance = variance[kept, , drop = FALSE])
}

join_evidence <- function(parts) {
  pick <- function(name) lapply(parts, `[[`, name)
  list(
    square = unlist(pick("square")), weight = unlist(pick("weight")),
    variance = do.call(rbind, pick("variance"))
  )
}

#' The multipliers of the sources, by maximum likelihood and then matched to the trials' coverage
#' @param evidence From `trial_evidence()`.
#' @noRd
calibrate_sources <- function(evidence) {
  rules <- calibration_rules
  trials <- sum(evidence$weight)
  if (trials < 0.5) {
    return(error_sources$multiplier)
  }
  variance <- evidence$variance / c(evidence$variance %*% error_sources$multiplier)
  square <- evidence$square / c(evidence$variance %*% error_sources$multiplier)
  prior <- rules$prior_trials / trials
  multiplier <- pmax(error_sources$multiplier, 0.05 / colMeans(variance))
  for (i in seq_len(rules$iterations)) {
    expected <- c(variance %*% multiplier)
    # The first term is the usual reweighting for Student t errors.
    seen <- (rules$df + 1) * square / (rules$df + square / expected) + prior
    weight <- evidence$weight / expected
    multiplier <- multiplier * c(crossprod(variance, weight * seen / expected)) /
      c(crossprod(variance, weight * (1 + prior)))
  }
  ratio <- sqrt(square / c(variance %*% multiplier)) / stats::qt((1 + rules$level) / 2, rules$df)
  ranked <- order(ratio)
  reached <- cumsum(evidence$weight[ranked]) / trials
  matched <- ratio[ranked][match(TRUE, reached >= rules$level)]
  # A quantile of few trials is noisy, and all that they gave is then too sure of itself.
  trust <- trials / (trials + 20)
  multiplier * (max(matched, 0.5)^trust * (1 + 2 / trials))^2
}
