# Weights on the variants. A trial is a series predicted over a window whose true outcome is known:
# a control over the study's own window, or any series from a false date.

weight_rules <- list(
  # How sharply the trials' errors count, and beyond how many trials they count no more.
  sharpness = 0.35, trials = 25,
  # The share of the loss that is pointwise; the rest is of the window's mean.
  pointwise = 0.2,
  # The power of a series' own likelihood, and as how many rows it counts at most.
  power = 0.1, rows = 3,
  # Further log likelihood behind the best variant counts with `veto_power`.
  veto = 10, veto_power = 0.5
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

#' @param loss Matrix: for each target, each variant's total loss in the trials other than its own.
#' @param trials Number: how many trials that is.
#' @return A matrix of targets by variants, whose rows sum to 1.
#' @noRd
variant_weights <- function(fit, loss, trials) {
  rules <- weight_rules
  behind <- row_maxima(fit$log_likelihood) - fit$log_likelihood
  score <- -min(rules$power, rules$rows / fit$df) * behind -
    rules$veto_power * pmax(behind - rules$veto, 0) -
    rules$sharpness * pmin(trials, rules$trials) * log(pmax(loss, .Machine$double.xmin))
  exp(score - row_log_sum_exp(score))
}

row_maxima <- function(x) {
  x[cbind(seq_len(nrow(x)), max.col(x, "first"))]
}
