# Weights on the variants. A trial is a series predicted over a window whose true outcome is known:
# a control over the study's own window, or any series from a false date.

weight_rules <- list(
  # How sharply the trials' errors count, and beyond how many trials they count no more.
  sharpness = 0.35, trials = 40,
  # The share of the loss that is pointwise; the rest is of the window's mean.
  pointwise = 0.2,
  # The power of a series' own likelihood is `power`, plus what is left of 1 as trials run short.
  power = 0.05, short = 5,
  # Further log likelihood behind the best variant counts with `veto_power`.
  veto = 20, veto_power = 0.5,
  # Series are alike if their likelihoods, to the power `blur`, overlap by `overlap` or more.
  blur = 0.5, overlap = 0.5, falloff = 4
)

#' Each variant's squared error in each trial
#' @param fit From `fit_variants()`.
#' @param observed Matrix of later rows by targets.
#' @return A matrix of targets by variants, `NaN` where nothing was observed.
#' @noRd
trial_losses <- function(fit, observed) {
  error <- fit$prediction - c(observed)
  gaps <- anyNA(observed)
  squares <- colMeans(error^2, na.rm = gaps)
  share <- weight_rules$pointwise
  loss <- (1 - share) * colMeans(error, na.rm = gaps)^2 + share * squares
  list(loss = loss, size = exp(rowMeans(log(squares + .Machine$double.xmin))))
}

#' Scale losses so that no large or wild series decides alone
#'
#' Large series count for more, as they do in the error of a sum, but only so far.
#' @noRd
balanced_losses <- function(loss, size) {
  importance <- pmin(sqrt(size / stats::median(size)), 5)
  loss * (importance / size)
}

#' Each target's tempered posterior over the variants, as a vector of length 1
#' @noRd
likelihood_profiles <- function(fit) {
  score <- weight_rules$blur * fit$log_likelihood
  exp((score - row_log_sum_exp(score)) / 2)
}

#' How far each trial speaks for each target
#'
#' A control that wanders says little about a treated series that is noise around its parents.
#' @param targets,trials Matrices from `likelihood_profiles()`.
#' @return A matrix of targets by trials, from 0 to 1.
#' @noRd
relevance <- function(targets, trials) {
  pmin(tcrossprod(targets, trials) / weight_rules$overlap, 1)^weight_rules$falloff
}

#' @param loss Matrix of trials by variants.
#' @param relevance Matrix of targets by trials, which is 0 for a target's own.
#' @return A matrix of targets by variants, whose rows sum to 1.
#' @noRd
variant_weights <- function(fit, loss, relevance) {
  rules <- weight_rules
  trials <- rowSums(relevance)
  behind <- row_maxima(fit$log_likelihood) - fit$log_likelihood
  power <- rules$power + (1 - rules$power) / (1 + (trials / rules$short)^2)
  score <- -power * behind - rules$veto_power * pmax(behind - rules$veto, 0) -
    rules$sharpness * pmin(trials, rules$trials) * log(relevance %*% loss + .Machine$double.xmin)
  exp(score - row_log_sum_exp(score))
}
