# Gives a fit the graph that the user names.

# How many times are read for a new parent, and the most series whose cycles are allowed for.
graph_limits <- list(window = 500, cyclic = 500)

#' Give a fit a graph, or a rule for one, from its next row on
#' @param graph The user's.
#' @noRd
change_graph <- function(fit, graph) {
  series <- series_names(fit)
  start <- starting_graph(graph)
  parents <- if (is.null(start)) model_parents(fit$model) else graph_parents(start, series)
  check_dimensions(fit$model$own + lengths(parents), series)
  if (is_rule(graph) || !is.null(fit$rule) || !identical(parents, model_parents(fit$model))) {
    fit <- install_equations(fit, set_parents(fit, parents))
  }
  with_rule(fit, graph)
}

#' @param parents List of integer vectors.
#' @return The equations with these parents.
#' @noRd
set_parents <- function(fit, parents) {
  equations <- Map(function(eq, kept) {
    drop_parents(eq, setdiff(eq$parents, kept), fit)
  }, fit_equations(fit), parents)
  q <- length(equations)
  cyclic <- anyDuplicated(strong_components(parents)) > 0
  inverse <- if (cyclic && q <= graph_limits$cyclic) mean_inverse(equations)
  residual <- fit$memory$states[state_layout(fit$model$dim)$variance]
  for (j in seq_len(q)) {
    eq <- equations[[j]]
    new <- setdiff(parents[[j]], eq$parents)
    given <- if (length(new) > 0) scalar_coef_var(for_series(fit$spec, series_names(fit)[j])$prior)
    for (parent in new) {
      offer <- edge_offers(eq, parent, fit, graph_limits$window)
      offer$spread <- max(offer$spread, residual[parent] / 4, na.rm = TRUE)
      wide <- given %||% (eq$state$s / offer$spread / (4 * length(parents[[j]])))
      learnt <- learn_parent(eq, offer, wide, if (cyclic) inverse[, j] else numeric(q), fit)
      if (cyclic && !is.null(learnt)) {
        moved <- moved_inverse(inverse, eq, learnt)
        if (is.null(moved)) learnt <- NULL else inverse <- moved
      }
      eq <- learnt %||% add_parents(eq, offer, 0, wide, fit)
    }
    equations[[j]] <- keep_terms(eq, match(parents[[j]], eq$parents))
  }
  equations
}

#' Add a parent that either mattered all along or starts to matter now, as the data make likely
#' @param wide Number: the prior variance of its coefficient.
#' @param response As in `edge_evidence()`, or `NULL` if that is not known.
#' @return The equation, or `NULL` if the data have nothing to say.
#' @noRd
learn_parent <- function(eq, offer, wide, response, fit) {
  evidence <- if (!is.null(response)) edge_evidence(eq, offer, response)
  if (!isTRUE(evidence$z > 0)) {
    return(NULL)
  }
  left <- unexplained(offer, evidence$score / evidence$information)
  variance <- 1 / (evidence$information + left / wide)
  mean <- variance * evidence$score
  before <- stats::plogis((min(mean^2 / variance, evidence$z^2) + log(variance / wide)) / 2)
  mixed <- before * variance + (1 - before) * (wide + before * mean^2)
  add_learnt_parent(eq, offer, before * mean, mixed, fit)
}
