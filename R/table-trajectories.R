#' Coefficients and volatilities over time
#'
#' The filtered posterior of each term: at each time, given the data up to and
#' including that time. With `smooth = TRUE` it is given all the data instead,
#' which dates a change better and has narrower bands.
#'
#' For one model, a series on no cycle gets exact Student t and gamma quantiles,
#' with no draws. Where missing values make its posterior a mixture, and in a
#' component of more than 64 series, the decoupled posterior of [states()] stands
#' in. Other series, and averages over models, are summarised from draws.
#'
#' @section Smoothing:
#' Each series is smoothed by a backward pass over its decoupled posteriors, with
#' no draws. For complete data, a series on no cycle and a volatility discount of
#' 1, this is the exact Kalman smoother. With a drifting volatility the bands are
#' those of the Student t with matching moments.
#'
#' On a cycle the filter has already corrected each time's posterior for the
#' determinant, and the backward pass carries those corrections to earlier times.
#' It leaves out the posterior dependence between different series'
#' coefficients, which decoupling drops at every step. So what later data say
#' about one series' coefficients does not revise another's earlier ones. An
#' average mixes its models by their final probabilities.
#'
#' @inheritParams model_probs
#' @inheritParams sgdlm
#' @param series Names of series; by default all.
#' @param terms Names of terms, as in [coef()][coef.sgdlm], or `"volatility"`
#'   for the residual standard deviation; by default all.
#' @param time Times; by default all that the fit keeps.
#' @param level Numbers between 0 and 1: the probabilities of the bands.
#' @param model The name or number of one model of an average. By default all are
#'   mixed by their probabilities at each time, and a term counts as zero in the
#'   models that lack it.
#' @param smooth Logical: whether to use all the data at every time.
#' @return A data frame with a row per `series`, `term` (with its `kind`), `time`
#'   and `level`: the median `estimate`, `conf.low` and `conf.high`. For an
#'   average, `inclusion` is the probability of the models that have the term.
#'   Where the graph changes, a parent's coefficient and its `inclusion` are zero
#'   at the times when it is no parent.
#' @examples
#' fit <- sgdlm(cbind(mdeaths, fdeaths), list(fdeaths = "mdeaths"))
#' tail(trajectories(fit, "fdeaths", "mdeaths"), 4)
#' tail(trajectories(fit, terms = "volatility", level = 0.9), 2)
#' head(trajectories(fit, "fdeaths", "mdeaths", level = 0.9, smooth = TRUE), 2)
#' @export
trajectories <- function(x, series = NULL, terms = NULL, time = NULL, level = c(0.5, 0.9),
                         model = NULL, analysis = c("cfm", "oam"), draws = 10000, seed = NULL,
                         threads = getOption("sgdlm.threads", 1), smooth = FALSE) {
  x <- if (is.null(model)) as_average(x, analysis) else as_average(as_fit(x, model, analysis))
  fit <- x$fits[[1]]
  rows <- unique(fit_rows(fit, time))
  level <- check_levels(level)
  sampling <- new_sampling(draws, seed, threads, "Summarising states")
  eras <- split_by_era(x$fits, rows)
  views <- lapply(eras, function(at) average_at(x, rows[at[1]]))
  every_model <- list(fits = do.call(c, lapply(views, `[[`, "fits")))
  chosen <- chosen_terms(every_model, chosen_series(fit, series), terms)
  each <- length(rows) * length(level)
  check_memory(
    14 * length(chosen$child) * each, "These trajectories",
    "Choose fewer `series`, `terms` or times"
  )
  weights <- model_weights(x)
  known_at <- if (check_flag(smooth, "smooth")) rep(nrow(fit$filled), length(rows)) else rows
  weights <- vapply(known_at, weights_after, weights[1, ], average = x, weights = weights)
  dim(weights) <- c(length(x$fits), length(rows))
  probabilities <- interval_probabilities(level)
  bounds <- array(0, c(length(chosen$child), length(probabilities), length(rows)))
  inclusion <- matrix(0, length(rows), length(chosen$child))
  for (k in seq_along(eras)) {
    at <- eras[[k]]
    column <- chosen$column[, (k - 1) * length(x$fits) + seq_along(x$fits), drop = FALSE]
    shares <- weights[, at, drop = FALSE]
    inclusion[at, ] <- crossprod(shares, t(!is.na(column)))
    if (smooth) next
    bounds[, , at] <- term_bounds(
      views[[k]], chosen$child, column, rows[at], shares, probabilities, sampling
    )
  }
  if (smooth) bounds <- smoothed_bounds(x, chosen, rows, probabilities, sampling$runtime)
  varies <- is.null(x$single) || length(fit$eras) > 0
  do.call(timed_table, c(
    list(fit$data),
    lapply(chosen$table, rep, each = each), band_columns(bounds, fit, rows, level),
    list(inclusion = if (varies) rep(inclusion, each = length(level)))
  ))
}

#' The terms asked for, with each series' volatility after its coefficients
#' @param series Integer.
#' @param terms The user's names, or `NULL`.
#' @return A list: a `table` of `series`, `term` and `kind`; each term's `child`; and `column`, a
#'   matrix of terms by models: where the term lies in its series' draws, or `NA`.
#' @noRd
chosen_terms <- function(average, series, terms) {
  known <- all_terms(average)
  labels <- series_names(average$fits[[1]])
  volatility <- rep("volatility", length(labels))
  table <- Map(c, known$table, list(labels, volatility, volatility))
  child <- match(table$series, labels)
  keep <- order(match(child, series), na.last = NA)
  if (!is.null(terms)) {
    if (length(terms) == 0) stop_sgdlm("`terms` must name at least one term.")
    offered <- unique(table$term[keep])
    keep <- keep[table$term[keep] %in% offered[match_names(terms, offered, "terms", "term")]]
  }
  column <- Map(function(fit, positions) {
    dim <- fit$model$dim
    c(sequence(dim)[match(seq_len(nrow(known$table)), positions)], dim + 1L)[keep]
  }, average$fits, known$positions)
  list(table = lapply(table, `[`, keep), child = child[keep], column = do.call(cbind, column))
}

# As SMALL_COMPONENT in src/model.h: above it, draws come from the decoupled posterior.
largest_weighted_component <- 64L

#' Which series of a model have only their decoupled posterior to draw from
#' @noRd
is_decoupled <- function(model) {
  component <- strong_components(model_parents(model))
  size <- tabulate(component)[component]
  size == 1L | size > largest_weighted_component
}

#' @param child,column As from `chosen_terms()`.
#' @param weights Matrix of models by `rows`, which share their graphs.
#' @return An array of terms by `probabilities` by `rows`.
#' @noRd
term_bounds <- function(average, child, column, rows, weights, probabilities, sampling) {
  fit <- average$fits[[1]]
  present <- rowSums(!is.na(column)) > 0
  exact <- present & length(average$fits) == 1 & is_decoupled(fit$model)[child]
  drawn <- present & !exact
  check_memory(2 * sampling$draws * sum(drawn), "These draws", "Lower `draws` or choose `terms`")
  closed <- decoupled_quantiles(fit, child[exact], column[exact, 1], probabilities)
  column <- column[drawn, , drop = FALSE]
  bounds <- matrix(0, length(exact), length(probabilities))
  by_row <- map_with_progress(seq_along(rows), function(i) {
    if (any(exact)) bounds[exact, ] <- closed(rows[i])
    if (any(drawn)) {
      draws <- term_draws(average, rows[i], weights[, i], child[drawn], column, sampling)
      bounds[drawn, ] <- column_quantiles(draws, probabilities, sampling$runtime$threads)
    }
    bounds
  }, sampling$runtime)
  vapply(by_row, identity, bounds)
}

#' @param child,column Integer, per term.
#' @return A function of a row, giving a matrix of terms by `probabilities`.
#' @noRd
decoupled_quantiles <- function(fit, child, column, probabilities) {
  at <- state_layout(fit$model$dim)
  is_coefficient <- column <= fit$model$dim[child]
  term <- (c(0L, cumsum(fit$model$dim))[child] + column)[is_coefficient]
  function(row) {
    states <- memory_after(fit, row)$states
    df <- states[at$df[child]]
    # Series mostly share their degrees of freedom, and quantiles are dear.
    distinct <- unique(df)
    standard <- function(quantile, wanted) {
      outer(distinct, probabilities, quantile)[match(df[wanted], distinct), , drop = FALSE]
    }
    bounds <- matrix(0, length(child), length(probabilities))
    bounds[is_coefficient, ] <- states[at$mean[term]] +
      sqrt(states[at$diagonal[term]]) * standard(function(n, p) stats::qt(p, n), is_coefficient)
    bounds[!is_coefficient, ] <- sqrt(states[at$variance[child[!is_coefficient]]] *
      standard(function(n, p) n / stats::qchisq(p, n, lower.tail = FALSE), !is_coefficient))
    bounds
  }
}

#' Draws of terms from the models of an average
#' @param column Integer matrix of terms by models.
#' @return A matrix of draws by terms.
#' @noRd
term_draws <- function(average, row, weights, child, column, sampling) {
  counts <- allocate_draws(weights, sampling$draws)
  draws <- matrix(0, sampling$draws, length(child))
  for (k in which(counts > 0 & colSums(!is.na(column)) > 0)) {
    fit <- average$fits[[k]]
    present <- which(!is.na(column[, k]))
    tables <- posterior_draws(fit, row, unique(child[present]), sampling, counts[k])
    share <- sum(counts[seq_len(k - 1)]) + seq_len(counts[k])
    for (i in present) {
      values <- tables[[child[i]]][, column[i, k]]
      draws[share, i] <- if (column[i, k] > fit$model$dim[child[i]]) 1 / sqrt(values) else values
    }
  }
  draws
}
