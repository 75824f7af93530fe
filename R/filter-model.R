# A model is a design joined to a graph, as the flat vectors that src/call_model.c reads.

#' @param design From `new_design()`.
#' @param parents List of integer vectors, one per series.
#' @param series Character.
#' @noRd
new_model <- function(design, parents, series) {
  q <- length(series)
  variants <- design$variants
  owner <- integer(q)
  for (v in seq_along(variants)) owner[variants[[v]]$rows] <- v
  setting <- function(get, value = 0) vapply(variants, get, value)
  own <- setting(function(v) length(v$terms$kind), 0L)[owner]
  dim <- own + lengths(parents)
  check_dimensions(dim, series)
  terms <- join_terms(lapply(variants, variant_terms, parents, series))
  discount <- t(setting(function(v) discount_row(v$discount), numeric(4)))[owner, , drop = FALSE]
  prior <- prior_states(terms, variants, dim, series)
  model <- list(
    own = own, dim = dim, label = terms$label, kind = terms$kind, source = terms$source - 1L,
    lag = terms$lag, ceiling = prior$ceiling,
    evolution = lapply(variants, `[[`, "evolution")[owner],
    persistence = setting(function(v) v$persistence)[owner], discount = discount, shock = discount,
    shock_step = rep.int(-1L, q), min_variance = 1e-60 * prior$variance, lags = design$lags,
    waves = design$waves, settled = design$settled, prior = prior$states
  )
  add_structure(model, terms, variants, owner, series)
}

discount_row <- function(discount) {
  c(discount$state, discount$parents, discount$volatility, discount$form == "scaled")
}

check_dimensions <- function(dim, series) {
  if (any(dim > limits$terms)) {
    stop_sgdlm(
      "Series ", quoted(series[which.max(dim)]), " has ", max(dim),
      " terms and parents, above the limit of ", limits$terms,
      ". Give it fewer parents, lags or harmonics.",
      class = "limit"
    )
  }
}

#' Every term of the series that share a specification, with its prior
#' @return A list of vectors with an entry per term.
#' @noRd
variant_terms <- function(variant, parents, series) {
  rows <- variant$rows
  own <- lapply(variant$terms, rep.int, length(rows))
  child <- rep(rows, each = length(variant$terms$kind))
  own <- place_covariates(own, child, variant)
  self <- own$source == 0L
  if (any(self)) {
    own$source[self] <- child[self]
    own$label[self] <- lag_labels(series[child[self]], own$lag[self])
  }
  lagged <- own$lag > 0L
  own$centre[lagged] <- variant$scales$level$centre[own$source[lagged]]
  own$spread[lagged] <- variant$scales$level$spread[own$source[lagged]]
  counts <- lengths(parents[rows])
  from <- as.integer(unlist(parents[rows]))
  own_prior <- own_term_prior(variant, child, own)
  parent_prior <- parent_term_prior(variant, rep.int(rows, counts), from, rep.int(counts, counts))
  c(
    list(
      child = c(child, rep.int(rows, counts)), label = c(own$label, series[from]),
      kind = c(own$kind, rep.int("parent", length(from))), source = c(own$source, from),
      lag = c(own$lag, integer(length(from)))
    ),
    Map(c, own_prior, parent_prior)
  )
}

#' Put the terms of all variants in the order of their series
#' @noRd
join_terms <- function(parts) {
  terms <- if (length(parts) == 1) parts[[1]] else do.call(Map, c(list(c), parts))
  lapply(terms, `[`, order(terms$child, method = "radix"))
}
