# The variants of the dense equation. A setting says how a series' gap to its parents moves, what
# prior the parents have and on which scale; the core fits it under four strengths of that prior.

variants_per_setting <- 4L

# In the order of `donor_family` in the core.
dense_family_names <- c("shared", "scaled", "screened")

# How a gap may move, from pure noise to a trend. Variances are multiples of one unknown variance.
gap_models <- as.data.frame(rbind(
  noise           = c(
    white = 1, level_step = 0, fading_step = 0, persistence = 0, slope_step = 0, slope_start = 0,
    damping = 0
  ),
  slow_walk       = c(0.99, 0.01, 0, 0, 0, 0, 0),
  noisy_walk      = c(0.9, 0.1, 0, 0, 0, 0, 0),
  even_walk       = c(0.6, 0.4, 0, 0, 0, 0, 0),
  walk            = c(0.05, 0.95, 0, 0, 0, 0, 0),
  quick_fade      = c(0.2, 0, 0.8, 0.55, 0, 0, 0),
  slow_fade       = c(0.5, 0.01, 0.49, 0.85, 0, 0, 0),
  weak_momentum   = c(0.3, 0.7, 0, 0, 0.03, 0.1, 0.8),
  strong_momentum = c(0.05, 0.95, 0, 0, 0.2, 0.5, 0.8),
  slight_drift    = c(0.3, 0.7, 0, 0, 0, 0.1, 1),
  drift           = c(0.2, 0.8, 0, 0, 0, 10, 1),
  line            = c(0.5, 0, 0.5, 0.55, 0, 10, 1)
))

# The gap models of each kind of family. Parents in other units may leave a trend unexplained.
shared_models <- 1:10
unit_free_models <- match(
  c("noise", "noisy_walk", "walk", "quick_fade", "drift", "line"), rownames(gap_models)
)

# How much recent times, drifting seasons and a similar level count, and among how many controls.
emphases <- data.frame(
  forget       = c(0, 2, 2, 4),
  term_step    = c(0, 0.5, 0.1, 0.5),
  level_weight = c(0, 60, 0, 15),
  most         = c(32L, 20L, 16L, 16L)
)

most_screened <- 8L

# `elasticity` is the power of a series' size with which its errors grow on that scale.
dense_scales <- list(
  level = list(forward = identity, elasticity = 0, back = function(z, noise) z),
  log = list(forward = log, elasticity = 1, back = function(z, noise) exp(z + noise / 2)),
  root = list(
    forward = function(y) 2 * sqrt(y), elasticity = 0.5,
    back = function(z, noise) (z * abs(z) + noise) / 4
  ),
  ratio = list(forward = identity, elasticity = 0, back = function(z, noise) z)
)

#' @param scales Character: names of `dense_scales`. The settings are dealt out among them.
#' @param screened Logical: whether to include the family with a few screened parents.
#' @param trend Logical: whether the user asked for a trend, which every setting then has.
#' @return A list of vectors with an entry per setting; `power` and `looseness` are matrices with a
#'   column per strength. Settings on one scale are adjacent.
#' @noRd
dense_settings <- function(scales, screened, trend) {
  free <- length(unit_free_models) * (1 + screened)
  model <- c(rep(shared_models, nrow(emphases)), rep_len(unit_free_models, free))
  emphasis <- c(rep(seq_len(nrow(emphases)), each = length(shared_models)), rep(1L, free))
  family <- c(rep(0L, length(model) - free), rep(1:2, each = length(unit_free_models))[1:free])
  scale <- ifelse(family == 0, (model + emphasis - 2) %% length(scales) + 1, 1)
  settings <- c(lapply(gap_models, `[`, model), lapply(emphases, `[`, emphasis))
  settings$most[family == 2] <- most_screened
  if (trend) {
    settings$slope_start[] <- 1e3
    settings$slope_step <- settings$slope_step / 10
    settings$damping[] <- 1
  }
  settings$family <- family
  settings$scale <- scales[scale]
  settings$power <- matrix(c(1L, 2L, 4L, 2L), length(model), variants_per_setting, byrow = TRUE)
  settings$looseness <- outer(ifelse(family == 2, 4, 1), c(1, 0.2, 2, 8))
  take_settings(settings, order(scale))
}

take_settings <- function(settings, at) {
  lapply(settings, function(x) if (is.matrix(x)) x[at, , drop = FALSE] else x[at])
}

#' A field of the settings, for each variant
#' @noRd
by_variant <- function(x) {
  rep(x, each = variants_per_setting)
}
