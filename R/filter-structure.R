# Adds to a model what its specification says of shrinkage, drift and tails. The fields `drift`
# (per series, W / s or NULL) and `tails` (0 for none) are absent where no series has them.

# Under shrinkage, in units of a typical surprise: the prior standard deviation of a slope, and the
# least one of a seasonal pattern.
slope_spread <- 0.4
season_spread <- 5

# Lags that act in pairs keep this share of their variance apart, so that M stays invertible.
unpaired_share <- 1e-8

#' @param terms From `join_terms()`.
#' @param owner Integer: each series' variant.
#' @noRd
add_structure <- function(model, terms, variants, owner, series) {
  tails <- vapply(variants, function(v) v[["tails"]] %||% Inf, 0)[owner]
  shrunk <- !vapply(variants, function(v) is.null(v$prior[["shrinkage"]]), NA)[owner]
  drifts <- !vapply(variants, function(v) is.null(v[["drift"]]), NA)[owner]
  if (!any(is.finite(tails), shrunk, drifts)) {
    return(model)
  }
  at <- state_layout(model$dim)
  model <- fix_tails(model, tails, at, series)
  unit <- series_units(variants, length(series))
  positions <- group_by_node(seq_along(at$child), at$child, length(series))
  if (any(drifts)) model$drift <- vector("list", length(series))
  for (j in which((shrunk | drifts) & model$dim > 0)) {
    variant <- variants[[owner[j]]]
    k <- positions[[j]]
    mine <- lapply(terms, `[`, k)
    variance <- model$prior[at$variance[j]]
    covariance <- diag(mine$variance, length(k))
    if (shrunk[j]) {
      law <- shrunken_law(mine, variant, j, unit)
      covariance <- law$covariance
      state <- centred_state(law, mine$centre)
      model$prior[at$variance[j] + seq_along(state)] <- state
      model$ceiling[k] <- variance_ceiling(mine$square, model$prior[at$diagonal[k]] / variance)
    }
    if (drifts[j]) model$drift[[j]] <- drift_matrix(mine, variant$drift, covariance / variance)
  }
  model
}

fix_tails <- function(model, tails, at, series) {
  fixed <- is.finite(tails)
  stuck <- fixed & model$discount[, 3] == 1
  if (any(stuck)) {
    stop_sgdlm(
      "Series ", quoted(series[stuck]), " would never learn its volatility: with `tails`, the ",
      "`volatility` discount must be below 1."
    )
  }
  model$prior[at$df[fixed]] <- tails[fixed]
  if (any(fixed)) model$tails <- replace(tails, !fixed, 0)
  model
}

#' The size of a typical surprise in each series
#' @noRd
series_units <- function(variants, count) {
  unit <- numeric(count)
  for (v in variants) unit[v$rows] <- v$prior$shrinkage$unit %||% v$scales$change$spread[v$rows]
  unit
}

#' The prior of one series' coefficients under shrinkage
#' @param terms The series' own part of `join_terms()`.
#' @param j Integer: the series.
#' @return A list of `mean` and `covariance`.
#' @noRd
shrunken_law <- function(terms, variant, j, unit) {
  shrinkage <- variant$prior$shrinkage
  lag <- which(terms$kind == "lag")
  parent <- which(terms$kind == "parent")
  season <- terms$kind == "season"
  variance <- terms$variance
  variance[terms$kind == "trend"] <- (slope_spread * unit[j])^2
  variance[season] <- pmax.int(variance[season], 2 * (season_spread * unit[j])^2 / sum(season))
  covariance <- diag(variance, length(variance))
  source <- terms$source[lag]
  spread <- ifelse(source == j, shrinkage$lags, shrinkage$cross) * unit[j] / unit[source]
  covariance[lag, lag] <- lag_covariance(source, terms$lag[lag], spread, variant$persistence)
  count <- length(parent)
  ratio <- unit[j] / unit[terms$source[parent]]
  covariance[parent, parent] <- diag((shrinkage$parents * ratio)^2 / count, count) +
    tcrossprod(shrinkage$common * ratio / count)
  list(
    mean = replace(terms$mean, parent, variant$prior$parent_share * ratio / count),
    covariance = covariance
  )
}

#' @param source,order Integer: each lag's series and order.
#' @param spread Numbers: each lag's standard deviation, were it of order 1.
#' @noRd
lag_covariance <- function(source, order, spread, persistence) {
  spread <- spread / order
  if (persistence == 0) {
    return(diag(spread^2, length(spread)))
  }
  key <- source * (limits$lag + 2) + order
  older <- match(key + 1, key)
  leads <- which(!is.na(older))
  pairs <- matrix(0, length(key), length(leads))
  pairs[cbind(leads, seq_along(leads))] <- spread[leads]
  pairs[cbind(older[leads], seq_along(leads))] <- -persistence * spread[leads]
  alone <- ifelse(seq_along(key) %in% c(leads, older), unpaired_share, 1)
  tcrossprod(pairs) + diag(alone * spread^2, length(key))
}

#' A law whose intercept holds at the regressors' centres, as the m and M of a state
#' @noRd
centred_state <- function(law, centre) {
  covariance <- uncentre(law$covariance, centre)
  mean <- replace(law$mean, 1, law$mean[1] - sum(centre * law$mean))
  c(mean, covariance[upper.tri(covariance, diag = TRUE)])
}

#' @param prior Matrix: the terms' prior covariance, over the residual variance.
#' @return W / s.
#' @noRd
drift_matrix <- function(terms, drift, prior) {
  kind <- terms$kind
  steps <- (kind == "intercept") * drift$level + (kind == "trend") * drift$slope +
    (kind == "season") * 2 * drift$season / max(sum(kind == "season"), 1)
  parent <- kind == "parent"
  covariance <- diag(steps, length(steps))
  covariance[parent, parent] <- drift$parents * prior[parent, parent]
  # A parent far from zero would otherwise shift the level with each step of its coefficient.
  uncentre(covariance, terms$centre)
}

#' The covariance of coefficients whose intercept moves from the regressors' centres to zero
#' @noRd
uncentre <- function(covariance, centre) {
  covariance[1, ] <- covariance[1, ] - centre %*% covariance
  covariance[, 1] <- covariance[, 1] - covariance %*% centre
  covariance
}
