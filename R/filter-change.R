# Changes a fit's parents, and keeps what it has learnt. The work is done on equations: lists of a
# `series`, its `own` terms' positions in the model, its `parents`, its `state`, the `ceiling` of
# each term, and any `drift`.

#' @return A list with each series' equation, after the fit's last row.
#' @noRd
fit_equations <- function(fit) {
  model <- fit$model
  Map(function(j, packed, terms) {
    own <- seq_along(terms) <= model$own[j]
    list(
      series = j, own = terms[own], parents = model$source[terms[!own]] + 1L,
      state = unpack_state(packed, length(terms)), ceiling = model$ceiling[terms],
      drift = model$drift[[j]]
    )
  }, seq_along(model$dim), split_states(fit$memory$states, model$dim), series_terms(model))
}

#' Make equations a fit's own from its next row on
#' @noRd
install_equations <- function(fit, equations) {
  model <- fit$model
  series <- series_names(fit)
  gather <- function(own, parents) {
    unlist(lapply(equations, function(eq) c(own[eq$own], parents[eq$parents])), use.names = FALSE)
  }
  model$label <- gather(model$label, series)
  model$kind <- gather(model$kind, rep("parent", length(series)))
  model$source <- gather(model$source, seq_along(series) - 1L)
  model$lag <- gather(model$lag, integer(length(series)))
  model$dim <- model$own + lengths(lapply(equations, `[[`, "parents"))
  model$ceiling <- unlist(lapply(equations, `[[`, "ceiling"))
  model$prior <- unlist(lapply(equations, function(eq) pack_state(eq$state)))
  if (!is.null(model$drift)) model$drift <- lapply(equations, `[[`, "drift")
  model$settled <- TRUE
  open_era(match_lags(fit, model), model)
}

#' Hold draws of the missing last values that a new model reads, and of no others
#'
#' A parent's last value is read where its child has persistence.
#' @noRd
match_lags <- function(fit, model) {
  reach <- series_reach(model)
  last <- nrow(fit$filled)
  unknown <- which(reach > series_reach(fit$model) & is.na(fit$data$values[last, ]))
  fit$memory$recent[reach == 0] <- list(NULL)
  if (length(unknown) > 0) {
    sampling <- new_sampling(padded(fit$control$draws), fit$control$seed, 1)
    values <- extra_draws(posterior_draws(fit, last, unknown, sampling), unknown, "value")
    fit$memory$recent[unknown] <- lapply(seq_along(unknown), function(k) values[, k])
    fit$filled[last, unknown] <- column_quantiles(values, 0.5)
  }
  fit
}

#' A fit that follows a rule if `graph` is one, and otherwise none
#' @noRd
with_rule <- function(fit, graph) {
  if (is_rule(graph)) {
    rule_candidates(graph, series_names(fit))
    if (fit$control$history < graph$window) {
      stop_sgdlm(
        "The rule reads the last ", graph$window, " times, but the fit's `history` keeps ",
        fit$control$history, ". Raise `history`, or lower the rule's `window`."
      )
    }
  }
  fit$rule <- if (is_rule(graph)) graph
  fit
}

#' @param kept Integer: positions among the parents, in the order wanted.
#' @noRd
keep_terms <- function(eq, kept) {
  terms <- c(seq_along(eq$own), length(eq$own) + kept)
  eq$parents <- eq$parents[kept]
  eq$ceiling <- eq$ceiling[terms]
  eq$state$m <- eq$state$m[terms]
  eq$state$M <- eq$state$M[terms, terms, drop = FALSE]
  eq$drift <- eq$drift[terms, terms, drop = FALSE]
  eq
}

#' Condition on the coefficients of some parents being zero
#'
#' The other terms take over what they can, and the residual the rest.
#' @noRd
drop_parents <- function(eq, dropped, fit) {
  for (parent in dropped) {
    k <- length(eq$own) + match(parent, eq$parents)
    state <- eq$state
    slope <- state$M[, k] / state$M[k, k]
    growth <- 1 + state$m[k]^2 / state$M[k, k] / coefficient_memory(eq, fit)
    eq$state$m <- state$m - slope * state$m[k]
    eq$state$M <- growth * (state$M - tcrossprod(slope) * state$M[k, k])
    eq$state$s <- growth * state$s
    if (!is.null(eq$drift)) {
      steps <- eq$drift - outer(slope, eq$drift[k, ])
      eq$drift <- steps - outer(steps[, k], slope)
    }
    eq <- keep_terms(eq, which(eq$parents != parent))
  }
  eq
}

#' About how many observations the parents' coefficients rest on
#' @noRd
coefficient_memory <- function(eq, fit) {
  max(eq$state$n, min(fit$steps, 1 / (1 - fit$model$discount[eq$series, 2])))
}

#' Add parents, leaving the regression on the old terms as it was learnt
#'
#' If a new parent is F'b plus an error, its coefficient gamma takes b * gamma from the old ones.
#' @param entry List: each new `parent`; `b`, a matrix of old terms by new parents; the variance
#'   `spread` of each one's error; and each one's mean `square`.
#' @param mean,variance Numbers: the law of each gamma.
#' @noRd
add_parents <- function(eq, entry, mean, variance, fit) {
  count <- length(entry$parent)
  loading <- rbind(-entry$b, diag(count))
  widen <- function(scale, added) {
    wide <- loading %*% (t(loading) * added)
    old <- seq_len(nrow(scale))
    wide[old, old] <- wide[old, old] + scale
    wide
  }
  eq$state$M <- widen(eq$state$M, variance)
  eq$state$m <- c(eq$state$m, numeric(count)) + c(loading %*% rep_len(mean, count))
  eq$parents <- c(eq$parents, entry$parent)
  eq$ceiling <- c(eq$ceiling, variance_ceiling(entry$square + entry$spread, variance / eq$state$s))
  if (!is.null(eq$drift)) {
    share <- for_series(fit$spec, series_names(fit)[eq$series])$drift$parents
    eq$drift <- widen(eq$drift, share / (2 * length(eq$parents) * entry$spread))
  }
  eq
}
