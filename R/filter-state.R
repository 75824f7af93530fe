# One series' state and equation in plain R, for work that the C core does not do. A state is a
# list of `m`, `M`, `n` and `s`, as in states().

#' @param states The states of all series, end to end.
#' @param dim Integer: each series' number of terms.
#' @return A list with each series' part of `states`.
#' @noRd
split_states <- function(states, dim) {
  group_by_node(states, rep.int(seq_along(dim), state_sizes(dim)), length(dim))
}

#' @param packed One series' part of the states, and `dim` its number of terms.
#' @noRd
unpack_state <- function(packed, dim) {
  i <- rep.int(seq_len(dim), dim)
  k <- rep(seq_len(dim), each = dim)
  row <- pmax.int(i, k)
  scale <- packed[2 + dim + row * (row - 1) / 2 + pmin.int(i, k)]
  list(m = packed[2 + seq_len(dim)], M = matrix(scale, dim, dim), n = packed[1], s = packed[2])
}

pack_state <- function(state) {
  c(state$n, state$s, state$m, state$M[upper.tri(state$M, diag = TRUE)])
}

#' Where each series' terms lie among all the terms of a model
#' @return A list of integer vectors.
#' @noRd
series_terms <- function(model) {
  child <- rep.int(seq_along(model$dim), model$dim)
  group_by_node(seq_along(child), child, length(model$dim))
}

#' How series `j` evolves into a row, as `dlm_discounts()` and `dlm_evolve()` in C have it
#' @param step Integer: the row, counted from the start of the data.
#' @param gap Integer: for how many times the series has been missing.
#' @param df Number: its degrees of freedom.
#' @return A list: the matrix `G`, over all terms; the `inflation` of each entry of M; the `drift`
#'   that is added to M / s; each term's `discount`; whether the form is `scaled`; the discount for
#'   the `volatility`; and the next `df`.
#' @noRd
state_move <- function(model, j, step, gap, df) {
  shocked <- model$shock_step[j] == step - 1L
  rates <- if (shocked) model$shock[j, ] else model$discount[j, ]
  if (gap > 0 && !shocked) {
    if (min(rates[1:2])^gap < 0.05) rates[1:2] <- 1
    rates[3] <- max(rates[3], min(1, 2 / df))
  }
  tails <- model$tails[j] %||% 0
  own <- seq_len(model$dim[j]) <= model$own[j]
  discount <- rates[2 - own]
  inflation <- tcrossprod(1 / sqrt(discount))
  if (!rates[4]) inflation[own, !own] <- inflation[!own, own] <- 1
  evolution <- diag(length(own))
  if (!is.null(model$evolution[[j]])) evolution[own, own] <- model$evolution[[j]]
  list(
    G = evolution, inflation = inflation, drift = model$drift[[j]] %||% 0, discount = discount,
    scaled = rates[4] == 1, volatility = rates[3], df = if (tails > 0) tails else rates[3] * df
  )
}

#' @param move From `state_move()`.
#' @noRd
evolve_state <- function(state, move) {
  list(
    m = c(move$G %*% state$m),
    M = move$G %*% tcrossprod(state$M, move$G) * move$inflation + state$s * move$drift,
    n = move$df, s = state$s
  )
}

#' The regressors that some terms of a fit's model read
#' @param rows Integer: rows of the data.
#' @param terms Integer: positions among all the terms.
#' @param persistence Numbers: that of the terms' equations.
#' @param values The matrix of the series' values.
#' @return A matrix of `rows` by `terms`.
#' @noRd
term_values <- function(fit, rows, terms, persistence, values = fit$filled) {
  source <- fit$model$source[terms] + 1L
  lag <- fit$model$lag[terms]
  read <- function(wanted, back) {
    values[cbind(c(outer(rows, back[wanted], `-`)), rep(source[wanted], each = length(rows)))]
  }
  x <- matrix(0, length(rows), length(terms))
  x[, lag < 0] <- design_rows(fit$model$waves, fit$spec, rows, fit$data)[, source[lag < 0]]
  x[, lag >= 0] <- read(lag >= 0, lag)
  carried <- lag == 0L & persistence != 0
  share <- rep(rep_len(persistence, length(terms))[carried], each = length(rows))
  x[, carried] <- x[, carried] - share * read(carried, lag + 1L)
  x
}
