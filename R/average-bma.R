#' Average over graphs and specifications
#'
#' Fits every pairing of a graph with a specification, and weights them at each
#' time by their joint marginal likelihood so far. All models start at the same
#' time, the latest that any of their lags allows, so that they are compared on
#' the same data. They run under your [future::plan()], if you have set one.
#'
#' @inheritParams sgdlm
#' @param graph A list of graphs, as from [screen_parents()], or one graph.
#'   Any may be an [adaptive_graph()].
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
  graphs <- as_graphs(graph)
  starts <- lapply(graphs, function(one) starting_graph(one) %||% list())
  models <- cross_models(starts, specs, lapply(specs, new_design, data), colnames(data$values))
  log_prior <- check_weights(weights, length(models))
  control <- new_control(method, draws, seed, stable, history)
  runtime <- new_runtime(threads, "Filtering models")
  fits <- Map(with_rule, start_fits(data, models, control), graphs)
  size <- sum(vapply(fits, function(fit) length(fit$memory$states), 0))
  check_history_memory(size, min(nrow(data$values), history))
  average <- advance_all(new_average(fits, log_prior), runtime)
  finish_average(average, average$fits[[1]]$steps)
}
