# Fits every variant of the dense equation from one origin, and brings the results back to the
# panel's own scale.

# A prediction in logs stays below the largest value seen plus this, so that a wild variant with a
# tiny weight cannot move the average.
log_headroom <- 5

#' @param panel From `dense_panel()`.
#' @param targets Integer: columns of the panel.
#' @param later Integer: the consecutive rows to predict from those before them.
#' @param described Integer: how many of the first targets get their coefficients.
#' @param rolling Logical: whether to predict one step ahead, though with the same coefficients.
#' @return A list: `prediction`, an array of later rows by targets by variants, and `df`. Matrices
#'   of targets by variants give the `log_likelihood`; the variance of the `white` noise, of all
#'   `short`-run error, and of the error of the predictions' `mean`, all on the panel's scale.
#'   `parent`, `gamma` and `gamma_variance` are as in the core.
#' @noRd
fit_variants <- function(panel, targets, later, runtime, described = 0L, rolling = FALSE) {
  rows <- seq_len(max(later))
  seen <- panel$seen[panel$seen < later[1]]
  terms <- identified_terms(panel$terms, if (rolling) panel$seen else seen)
  job <- list(
    control = silent(runtime), design = terms$design[rows, , drop = FALSE], drift = terms$drift,
    fitted = later[1] - 1L, donors = length(panel$donors), targets = targets, described = described,
    df = max(length(seen) - 1 - length(terms$kept), 1),
    seen = as.integer(rows %in% if (rolling) panel$seen else seen)
  )
  values <- panel$values[rows, , drop = FALSE]
  unseen <- which(is.na(values))
  values[unseen] <- values[seen[1], (unseen - 1) %/% length(rows) + 1]
  parts <- lapply(panel$scales, fit_scale, panel, values, seen, job)
  fit <- lapply(stats::setNames(nm = names(parts[[1]])), function(name) {
    joined <- unlist(lapply(parts, `[[`, name), use.names = FALSE)
    if (is.matrix(parts[[1]][[name]])) matrix(joined, nrow(parts[[1]][[name]])) else joined
  })
  dim(fit$prediction) <- c(length(later), dim(fit$mean))
  c(fit, list(df = job$df))
}

fit_scale <- function(name, panel, values, seen, job) {
  scale <- dense_scales[[name]]
  targets <- job$targets
  later <- nrow(values) - job$fitted
  shift <- if (name == "level") 0 * panel$shift else panel$shift
  values <- values + rep(shift, each = nrow(values))
  latest <- utils::tail(seen, max(3, round(panel$terms$periods[1]), na.rm = TRUE))
  recent <- colMeans(values[latest, , drop = FALSE])
  # One unit for all keeps the numbers near 1, and results exactly proportional to the data.
  common <- max(abs(panel$values[panel$seen, treated_columns(panel)]))
  unit <- if (name == "ratio") recent else rep(common, length(recent))
  values <- values / rep(unit, each = nrow(values))
  job$values <- scale$forward(values)
  job$settings <- take_settings(panel$settings, panel$settings$scale == name)
  out <- run_core(.Call(C_donor_fit, job))

  white <- rep(by_variant(job$settings$white), each = length(targets))
  short <- out$variance * (1 + white) / 2
  z <- out$prediction
  if (name == "log") z <- pmin(z, max(job$values) + log_headroom)
  each_row <- function(x) rep(x, each = later)
  prediction <- scale$back(z, each_row(pmin(short, if (name == "log") 1 else Inf)))
  log_slope <- log(unit[targets])
  slope <- unit[targets]
  if (scale$elasticity > 0) {
    log_slope <- log_slope + scale$elasticity * colMeans(log(values[seen, targets, drop = FALSE]))
    level <- pmax(.colMeans(prediction, later, length(short)), recent[targets] / unit[targets] / 10)
    slope <- slope * level^scale$elasticity
  }
  list(
    prediction = prediction * each_row(unit[targets]) - each_row(shift[targets]),
    log_likelihood = out$log_likelihood - job$df * log_slope,
    white = out$variance * white * slope^2, short = short * slope^2,
    mean = out$mean_variance * slope^2, parent = out$parent, gamma = out$gamma,
    gamma_variance = out$gamma_variance
  )
}

#' The weighted mean of the variants
#' @param weights Matrix of targets by variants, whose rows sum to 1.
#' @return A matrix of later rows by targets.
#' @noRd
mix_predictions <- function(fit, weights) {
  rowSums(fit$prediction * rep(weights, each = dim(fit$prediction)[1]), dims = 2)
}
