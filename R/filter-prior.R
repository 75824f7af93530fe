# Turns a prior, and the opening scales for what it leaves out, into the first states.

#' The prior of terms that have no parents among them
#' @param variant One of a design's variants.
#' @param child Integer: the series of each term.
#' @param terms List with each term's `kind`, `centre` and `spread`.
#' @return A list of vectors with an entry per term: its `mean` and `variance`; the `centre` of its
#'   regressor, at which the intercept's prior holds; and that regressor's mean `square`.
#' @noRd
own_term_prior <- function(variant, child, terms) {
  prior <- variant$prior
  scales <- variant$scales$change
  intercept <- terms$kind == "intercept"
  variance <- scalar_coef_var(prior) %||% ((scales$spread[child] / terms$spread)^2 / 2)
  variance <- rep_len(variance, length(child))
  variance[intercept] <- prior$intercept_var %||% scales$spread[child[intercept]]^2
  mean <- numeric(length(child))
  mean[intercept] <- prior[["intercept"]] %||% scales$centre[child[intercept]]
  list(
    mean = mean, variance = variance, centre = terms$centre * is_centred(variant),
    square = terms$centre^2 + terms$spread^2
  )
}

#' The same for parents
#' @param parent Integer: the series that each term reads.
#' @param count Integer: how many parents its child has.
#' @noRd
parent_term_prior <- function(variant, child, parent, count) {
  scales <- variant$scales$change
  ratio <- scales$spread[child] / scales$spread[parent]
  list(
    mean = variant$prior$parent_share * ratio / count,
    variance = rep_len(scalar_coef_var(variant$prior) %||% (ratio^2 / (4 * count)), length(parent)),
    centre = scales$centre[parent] * is_centred(variant),
    square = scales$centre[parent]^2 + scales$spread[parent]^2
  )
}

scalar_coef_var <- function(prior) {
  if (length(prior$coef_var) == 1) prior$coef_var[[1]]
}

is_centred <- function(variant) {
  prior <- variant$prior
  variant$intercept && is.null(prior[["intercept"]]) && is.null(prior$intercept_var) &&
    length(prior$coef_var) <= 1
}

#' The largest M / s that discounting may reach: far above any that data leave, yet low enough to
#' keep M positive definite in floating point
#' @noRd
variance_ceiling <- function(square, prior_ratio) {
  pmax.int(1e8 / square, 100 * prior_ratio)
}

#' @param terms From `join_terms()`.
#' @return A list: the `states`, each term's `ceiling` and each series' residual `variance`.
#' @noRd
prior_states <- function(terms, variants, dim, series) {
  at <- state_layout(dim)
  states <- numeric(at$size)
  for (variant in variants) {
    rows <- variant$rows
    states[at$df[rows]] <- variant$prior$df
    states[at$variance[rows]] <- variant$prior$variance %||%
      (variant$scales$change$spread[rows]^2 / 2)
  }
  states[at$first_column] <- -terms$variance * terms$centre
  states[at$diagonal] <- terms$variance
  states[at$mean] <- terms$mean
  if (any(terms$centre != 0)) {
    first <- !duplicated(terms$child)
    totals <- rowsum(terms$centre * cbind(terms$mean, terms$variance * terms$centre), terms$child)
    states[at$mean[first]] <- terms$mean[first] - totals[, 1]
    states[at$diagonal[first]] <- terms$variance[first] + totals[, 2]
  }
  for (variant in variants) {
    for (j in if (length(variant$prior$coef_var) > 1) variant$rows) {
      states <- set_coef_var(states, variant, at, j, series[j])
    }
  }
  variance <- states[at$variance]
  ceiling <- variance_ceiling(terms$square, states[at$diagonal] / variance[terms$child])
  check_representable(ceiling, terms$child, variance, series)
  list(states = states, ceiling = ceiling, variance = variance)
}

#' Write a vector or matrix `coef_var` into one series' state
#' @noRd
set_coef_var <- function(states, variant, at, j, name) {
  given <- variant$prior$coef_var
  starts <- at$first_column[at$child == j] + variant$intercept
  if (variant$intercept) starts <- starts[-1]
  if (NROW(given) != length(starts)) {
    stop_sgdlm(
      "`coef_var` has ", NROW(given), " entries a side, but series ", quoted(name), " has ",
      counted(length(starts), "coefficient"), " besides any intercept."
    )
  }
  if (!is.matrix(given)) given <- diag(given)
  upper <- upper.tri(given, diag = TRUE)
  replace(states, starts[col(given)[upper]] + row(given)[upper] - 1, given[upper])
}

check_representable <- function(ceiling, child, variance, series) {
  extreme <- c(which(!(variance > 1e-140 & variance < 1e140)), child[!is.finite(ceiling)])
  if (length(extreme) > 0) {
    stop_sgdlm(
      "Series ", quoted(series[extreme[1]]), ", its prior or one of its regressors is too large ",
      "or too small to square. Rescale it.",
      class = "value"
    )
  }
}
