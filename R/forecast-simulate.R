#' Simulate data from a fit, or from a specification and a graph
#'
#' Each time is drawn from the model's one-step forecast, and the model then
#' learns from that draw. These are therefore the data for which the filter is
#' exactly right, however long the run.
#'
#' A fit carries on from its last time. A specification starts from its prior,
#' with lags of zero; whatever its prior leaves out is set as for series with
#' mean 0 and standard deviation 1.
#'
#' @param object An [sgdlm()] fit, an [sgdlm_bma()] or an [sgdlm_spec()].
#' @param nsim Integer: how many data sets.
#' @param h Integer: how many times in each.
#' @param graph For a specification: a [parental_graph()], or anything that it
#'   takes.
#' @param series For a specification: the names of the series. By default,
#'   those of the graph.
#' @inheritParams predict.sgdlm
#' @return A long data frame of `sim`, `series`, `time` and `value`. Its
#'   attribute `seed` is as [stats::simulate()] describes.
#' @examples
#' spec <- sgdlm_spec(prior = sgdlm_prior(variance = 1, df = 10))
#' panel <- simulate(spec, h = 50, graph = list(a = "b", b = "a"), seed = 1)
#' sgdlm(sgdlm_data(panel, "time", "series", "value"), list(a = "b", b = "a"), spec)
#' @importFrom stats simulate
#' @export
simulate.sgdlm <- function(object, nsim = 1, seed = NULL, h = nobs(object), xreg = NULL,
                           scale = c("model", "original"),
                           threads = getOption("sgdlm.threads", 1), ...) {
  check_no_dots(...)
  average <- as_average(object, arg = "object")
  past <- average$fits[[1]]$data
  h <- check_count(h, "h", upper = 1e6)
  scale <- check_scale(scale)
  origin <- seed_attribute(seed)
  sampling <- simulation_sampling(nsim, seed, threads)
  check_path_memory(average, h, sampling$draws)
  data <- append_blanks(past, h)
  paths <- simulated_paths(extend_average(average, data, xreg), nsim, sampling)
  paths <- given_values(paths, past)
  if (scale == "original") paths <- original_paths(paths, past)
  time <- take_times(data$time, -seq_along(past$time))
  simulation_table(paths, past, time, origin)
}

#' @rdname simulate.sgdlm
#' @export
simulate.sgdlm_bma <- simulate.sgdlm

#' @rdname simulate.sgdlm
#' @export
simulate.sgdlm_spec <- function(object, nsim = 1, seed = NULL, h = 100, graph = NULL, series = NULL,
                                threads = getOption("sgdlm.threads", 1), ...) {
  check_no_dots(...)
  graph <- parental_graph(graph, series)
  series <- names(as.list(graph))
  if (length(series) == 0) stop_sgdlm("Name the series in `graph` or `series`.")
  h <- check_count(h, "h", 2, 1e6)
  origin <- seed_attribute(seed)
  sampling <- simulation_sampling(nsim, seed, threads)
  check_memory(
    4 * as.double(h) * sampling$draws * length(series), "These paths", "Lower `h` or `nsim`"
  )
  fit <- prior_fit(as_spec(object), graph, h, new_control(seed = sampling$seed))
  paths <- simulated_paths(new_average(list(fit), 0), nsim, sampling)
  simulation_table(paths, fit$data, seq_len(h), origin)
}

#' What would repeat a simulation: its seed, or else the state of R's generator before it
#' @param seed Integer, or `NULL`.
#' @noRd
seed_attribute <- function(seed) {
  if (!is.null(seed)) {
    return(structure(seed, kind = as.list(RNGkind())))
  }
  if (!exists(".Random.seed", globalenv(), inherits = FALSE)) stats::runif(1)
  get(".Random.seed", globalenv())
}

simulation_sampling <- function(nsim, seed, threads) {
  nsim <- check_count(nsim, "nsim", upper = limits$draws[2])
  new_sampling(max(nsim, limits$draws[1]), seed, threads, "Simulating", parent.frame())
}

#' Paths come in order of model, so a few are taken at a random offset, not from the middle
#' @noRd
simulated_paths <- function(average, nsim, sampling) {
  paths <- learning_paths(average, sampling)
  offset <- floor((sampling$seed * 0.6180339887) %% 1 * nrow(paths))
  paths[(spaced_rows(nrow(paths), nsim) + offset) %% nrow(paths) + 1, , drop = FALSE]
}

#' A fit at its prior, with `h` missing rows ahead of it
#' @noRd
prior_fit <- function(spec, graph, h, control) {
  series <- names(as.list(graph))
  q <- length(series)
  placeholder <- function(rows) {
    sgdlm_data(matrix(seq_len(rows), rows, q, dimnames = list(NULL, series)))
  }
  data <- placeholder(h)
  spec <- align_spec(spec, data)
  design <- new_design(spec, data)
  unit <- list(centre = numeric(q), spread = rep(1, q))
  design$variants <- lapply(
    design$variants, replace, "scales", list(list(level = unit, change = unit))
  )
  data <- placeholder(design$lags + h)
  data$values[] <- rep(c(0, NA), c(design$lags, h))
  spec <- spec_rows(spec, c(rep(1, design$lags), seq_len(h)))
  start_fit(data, spec, design, graph_parents(graph, series), control)
}

#' @param paths Matrix of simulations by (time, series).
#' @param origin From `seed_attribute()`.
#' @noRd
simulation_table <- function(paths, data, time, origin) {
  series <- colnames(data$values)
  table <- timed_table(
    data,
    sim = rep(seq_len(nrow(paths)), each = ncol(paths)), series = rep(series, each = length(time)),
    time = take_times(time, rep(seq_along(time), length(series) * nrow(paths))), value = c(t(paths))
  )
  structure(table, seed = origin)
}
