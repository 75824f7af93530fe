#' Average over graphs and specifications
#'
#' Fits every pairing of a graph with a specification, and weights them at each
#' time by their joint marginal likelihood so far. All models start at the same
#' time, the latest that any of their lags allows, so that they are compared on
#' the same data. They run under your [future::plan()], if you have set one.
#'
#' @inheritParams sgdlm
#' @param graph A list of graphs, as from [screen_parents()], or one graph.
#' @param spec A list of [sgdlm_spec()]s, or one. Names of either list become
#'   the names of the models.
#' @param weights Positive numbers: the models' prior probabilities, with graphs
#'   varying fastest. By default they are equal.
#' @return A list of class `sgdlm_bma`, whose `fits` are the models. It works
#'   wherever a fit does; [model_probs()] gives the weights.
#' @examples
#' gdp <- sgdlm_data(oecd_gdp, "year", "country", "gdp", transform = "log_diff")
#' average <- sgdlm_bma(gdp, list(none = list(), linked = list(DEU = c("AUT", "NLD"))), seed = 1)
#' average
#' tail(model_probs(average), 2)
#' @export
sgdlm_bma <- function(data, graph = NULL, spec = NULL, weights = NULL,
                      method = c("auto", "analytic", "importance"), draws = 10000, seed = NULL,
                      threads = getOption("sgdlm.threads", 1), stable = FALSE, history = Inf) {
  data <- as_sgdlm_data(data)
  specs <- lapply(as_specs(spec), align_spec, data)
  models <- cross_models(graph, specs, lapply(specs, new_design, data), colnames(data$values))
  log_prior <- check_weights(weights, length(models))
  control <- new_control(method, draws, seed, stable, history)
  runtime <- new_runtime(threads, "Filtering models")
  fits <- start_fits(data, models, control)
  size <- sum(vapply(fits, function(fit) length(fit$memory$states), 0))
  check_history_memory(size, min(nrow(data$values), history))
  average <- advance_all(new_average(fits, log_prior), runtime)
  finish_average(average, average$fits[[1]]$steps)
}

#' @param fixed_until Number: a row up to which the data leave the weights alone.
#' @noRd
new_average <- function(fits, log_prior, fixed_until = 0) {
  new_object(list(fits = fits, log_prior = log_prior, fixed_until = fixed_until), "sgdlm_bma")
}

#' The `spec` argument as a named list
#' @noRd
as_specs <- function(spec) {
  specs <- if (rlang::is_bare_list(spec) && length(spec) > 0) spec else list(spec)
  name_items(lapply(specs, as_spec), "spec")
}

#' The same for `graph`
#' @noRd
as_graphs <- function(graph) {
  name_items(if (is_graph_list(graph)) graph else list(graph), "graph")
}

name_items <- function(items, noun) {
  labels <- rlang::names2(items)
  stats::setNames(items, make.unique(ifelse(nzchar(labels), labels, paste(noun, seq_along(items)))))
}

#' Pair each graph with each specification
#' @param specs Named list of aligned specifications, and `designs` theirs.
#' @return A named list of models, each a list of `spec`, `design` and `parents`.
#' @noRd
cross_models <- function(graph, specs, designs, series) {
  graphs <- as_graphs(graph)
  parents <- lapply(graphs, graph_parents, series)
  g <- rep(seq_along(graphs), length(specs))
  s <- rep(seq_along(specs), each = length(graphs))
  models <- Map(list, spec = specs[s], design = designs[s], parents = parents[g])
  names(models) <- if (length(specs) == 1) {
    names(graphs)
  } else if (length(graphs) == 1) {
    names(specs)
  } else {
    paste0(names(graphs)[g], "; ", names(specs)[s])
  }
  models
}

check_weights <- function(weights, count) {
  weights <- weights %||% rep(1, count)
  if (length(weights) != count) {
    stop_sgdlm(
      "`weights` has ", counted(length(weights), "value"), " for ", counted(count, "model"), "."
    )
  }
  weights <- vapply(weights, check_positive, 0, "weights", USE.NAMES = FALSE)
  log(weights / sum(weights))
}

longest_lag <- function(models) {
  max(vapply(models, function(model) model$design$lags, 0L))
}

#' Start every model at the same row, each with its own random stream
#' @noRd
start_fits <- function(data, models, control) {
  lags <- longest_lag(models)
  Map(function(model, stream) {
    control$stream <- stream
    start_fit(data, model$spec, model$design, model$parents, control, lags)
  }, models, seq_along(models))
}

#' `advance()` for each model of an average
#' @noRd
advance_all <- function(average, runtime, ...) {
  average$fits[] <- map_jobs(average$fits, advance, ..., runtime = runtime)
  average
}

#' Warn about the new steps of an average, then drop the history that it does not keep
#' @noRd
finish_average <- function(average, steps) {
  warn_average(average, steps)
  average$fits <- lapply(average$fits, trim_fit)
  average
}
