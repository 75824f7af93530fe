# The backward pass over a fit's history, one series at a time; see vignette("method").

#' Quantiles of terms given all the data
#' @param chosen From `chosen_terms()`.
#' @return An array of terms by `probabilities` by `rows`.
#' @noRd
smoothed_bounds <- function(average, chosen, rows, probabilities, runtime) {
  weights <- final_weights(average)
  fits <- average$fits[weights > 1e-6]
  key <- paste(chosen$table$kind, chosen$table$term)
  bounds <- array(0, c(length(key), length(probabilities), length(rows)))
  series <- unique(chosen$child)
  found <- map_with_progress(series, function(j) {
    laws <- lapply(fits, smoothed_laws, j, key[chosen$child == j], rows)
    mixture_quantiles(laws, prop.table(weights[weights > 1e-6]), probabilities)
  }, runtime)
  for (i in seq_along(series)) {
    mine <- chosen$child == series[i]
    bounds[mine, , ] <- aperm(array(found[[i]], c(sum(mine), dim(bounds)[3:2])), c(1, 3, 2))
  }
  bounds
}

#' The margins of some of a series' terms
#' @param key Character: each term's kind and label.
#' @return A list of vectors by term and then row: the `centre`, `scale` and `df` of a Student t,
#'   with a scale of zero for an absent term, or if `volatility` those of the residual's spread.
#' @noRd
smoothed_laws <- function(fit, j, key, rows) {
  states <- smoothed_states(fit, j, min(rows))[rows - min(rows) + 1L]
  pick <- function(get) {
    values <- unlist(lapply(states, function(state) {
      get(state)[match(key, c(state$key, "volatility volatility"))]
    }))
    replace(values, is.na(values), 0)
  }
  list(
    centre = pick(function(state) state$m),
    scale = sqrt(pmax(pick(function(state) c(diag(state$M), state$s)), 0)),
    df = rep(vapply(states, `[[`, 0, "n"), each = length(key)),
    volatility = rep(key == "volatility volatility", length(rows))
  )
}

#' @param laws List, by model, from `smoothed_laws()`.
#' @return Numbers, by quantity and then probability.
#' @noRd
mixture_quantiles <- function(laws, weights, probabilities) {
  p <- rep(probabilities, each = length(laws[[1]]$df))
  laws <- lapply(laws, lapply, rep_len, length(p))
  spread <- laws[[1]]$volatility
  ends <- lapply(laws, function(law) {
    standard <- stats::qt(p, law$df)
    standard[spread] <- sqrt(law$df[spread] / stats::qchisq(1 - p[spread], law$df[spread]))
    law$centre + law$scale * standard
  })
  low <- do.call(pmin, ends)
  high <- do.call(pmax, ends)
  for (i in seq_len(if (length(laws) > 1) 30 else 0)) {
    middle <- (low + high) / 2
    below <- Reduce(`+`, Map(function(law, weight) {
      z <- (middle - law$centre) / law$scale
      mass <- stats::pt(replace(z, is.nan(z), Inf), law$df)
      mass[spread] <- stats::pchisq((law$df / z^2)[spread], law$df[spread], lower.tail = FALSE)
      weight * mass
    }, laws, weights)) < p
    low[below] <- middle[below]
    high[!below] <- middle[!below]
  }
  # A term that some models lack has mass at zero itself.
  ifelse(low <= 0 & high >= 0, 0, (low + high) / 2)
}

#' A series' states given all the data, from row `first` to the last
#' @return A list of states, each with the `key` of its terms.
#' @noRd
smoothed_states <- function(fit, j, first) {
  rows <- first:nrow(fit$filled)
  smoothed <- vector("list", length(rows))
  era <- NULL
  for (at in rev(split_by_era(list(fit), rows))) {
    later <- era
    era <- series_era(fit_at(fit, rows[at[1]])$model, j)
    for (i in rev(at)) {
      entry <- fit$history[[length(fit$history) - length(rows) + i]]
      state <- c(unpack_state(entry[era$cells], length(era$key)), list(key = era$key))
      if (i < length(rows)) {
        ahead <- if (i == max(at)) later else era
        handed <- if (i == max(at)) ahead$first else state
        gap <- entry[length(entry) - length(fit$model$dim) + j]
        move <- state_move(ahead$model, j, rows[i] + 1L + fit$data$dropped, gap, state$n)
        state <- smooth_step(state, handed, move, smoothed[[i + 1]])
      }
      smoothed[[i]] <- state
    }
  }
  smoothed
}

#' One series' part of a model: its terms' `key`, its `cells` in the states, and its `first` state
#' @noRd
series_era <- function(model, j) {
  terms <- sum(model$dim[seq_len(j - 1)]) + seq_len(model$dim[j])
  sizes <- state_sizes(model$dim[seq_len(j)])
  cells <- sum(sizes[-j]) + seq_len(sizes[j])
  key <- paste(model$kind[terms], model$label[terms])
  first <- c(unpack_state(model$prior[cells], length(key)), list(key = key))
  list(model = model, key = key, cells = cells, first = first)
}

#' @param state The filtered state.
#' @param handed The same after any change of parents.
#' @param move From `state_move()`.
#' @param later The next time's smoothed state.
#' @noRd
smooth_step <- function(state, handed, move, later) {
  prior <- evolve_state(handed, move)
  # Back in time, the precision is beta times the next one plus an independent gamma variable.
  carried <- move$volatility * handed$s / state$s / later$s
  precision <- carried + (1 - move$volatility) / state$s
  variance <- carried^2 / later$n + (1 - move$volatility) / state$s^2 / state$n
  filtered <- state$M / state$s
  # As in a forecast, the scaled form with unequal discounts stretches the faster block.
  link <- move$G * if (move$scaled) sqrt(max(move$discount, 0) / move$discount) else 1
  if (!identical(state$key, handed$key)) link <- link %*% handover(state, handed$key)
  joint <- tcrossprod(filtered, link)
  gain <- joint %*% stable_inverse(prior$M / prior$s)
  list(
    m = state$m + c(gain %*% (later$m - prior$m)),
    M = (filtered - tcrossprod(gain, joint)) / precision + gain %*% tcrossprod(later$M, gain),
    n = precision^2 / variance, s = 1 / precision, key = state$key
  )
}

#' How the coefficients after a change of parents depend on those before it
#' @param key Character: the terms after it.
#' @return A matrix of new terms by old.
#' @noRd
handover <- function(state, key) {
  link <- outer(key, state$key, `==`) + 0
  gone <- !state$key %in% key
  link[, gone] <- -link %*% state$M[, gone, drop = FALSE] %*%
    stable_inverse(state$M[gone, gone, drop = FALSE])
  link
}

#' The inverse of a variance matrix that may be singular, whatever its units
#' @noRd
stable_inverse <- function(x) {
  if (length(x) == 0) {
    return(x)
  }
  scale <- diag(x)
  root <- function(ridge) chol(`diag<-`(x, ifelse(scale > 0, scale * (1 + ridge), 1)))
  chol2inv(tryCatch(root(1e-13), error = function(error) root(1e-6)))
}
