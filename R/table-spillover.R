#' How means spill over from parents to children
#'
#' Splits each series' joint mean into the generations of
#' \eqn{\mu + \Gamma \mu + \Gamma^2 \mu + \dots}{mu + Gamma mu + Gamma^2 mu + ...},
#' at the posterior means, as in [joint_moments()]. The sum converges if the
#' spectral radius of \eqn{\Gamma}{Gamma} is below 1.
#'
#' The radius is the largest over the strongly connected components, and exactly
#' 0 for a graph with no cycle. Where eigenvalues are dear, fewer draws are used,
#' down to 100, so that the work takes seconds. In a component of more than 100
#' series the radius comes from power iteration, to about 1%.
#'
#' @inheritParams model_probs
#' @inheritParams states
#' @inheritParams sgdlm
#' @param level Number between 0 and 1: the probability of the interval.
#' @return A list of class `sgdlm_spillover`:
#'   * `generations`: a data frame of `series`, `time`, and the parts `own`,
#'     `parents`, `grandparents` and `later`, which add up to the joint mean
#'     `total`. `later` is the remainder, so this holds even if the sum diverges;
#'   * `spectral_radius`: a data frame of one row, with the posterior median
#'     `estimate`, `conf.low`, `conf.high`, and `prob_stable`, the probability
#'     of a radius below 1;
#'   * `draws`: how many draws that rests on.
#' @examples
#' gdp <- sgdlm_data(oecd_gdp, "year", "country", "gdp", transform = "log_diff")
#' fit <- sgdlm(gdp, list(DEU = c("AUT", "NLD"), AUT = "DEU"), draws = 1000, seed = 1)
#' spillover(fit, 1989, seed = 1)
#' @export
spillover <- function(x, time = NULL, model = NULL, level = 0.9, analysis = c("cfm", "oam"),
                      draws = 10000, seed = NULL, threads = getOption("sgdlm.threads", 1)) {
  fit <- as_fit(x, model, analysis)
  row <- fit_row(fit, time)
  fit <- fit_at(fit, row)
  probabilities <- interval_probabilities(check_level(level))
  sampling <- new_sampling(draws, seed, threads, "Finding eigenvalues")
  generations <- mean_generations(fit, row)
  radius <- radius_draws(fit, row, sampling)
  bounds <- stats::quantile(radius %||% 0, probabilities, names = FALSE)
  structure(list(
    generations = generations,
    spectral_radius = new_table(
      estimate = bounds[2], conf.low = bounds[1], conf.high = bounds[3],
      prob_stable = mean((radius %||% 0) < 1)
    ),
    draws = length(radius)
  ), class = "sgdlm_spillover")
}

#' @export
print.sgdlm_spillover <- function(x, ...) {
  cat("Joint means by generation at ", format(label_table(x$generations)$time[1]), "\n", sep = "")
  print_table(x$generations[names(x$generations) != "time"])
  cat("Spectral radius, ", if (x$draws > 0) "from " else "with no cycle", sep = "")
  cat(if (x$draws > 0) counted(x$draws, "draw"), "\n", sep = "")
  print_table(x$spectral_radius)
  invisible(x)
}

mean_generations <- function(fit, row) {
  point <- plug_in(fit, row)
  own <- own_means(fit, row, point)
  parents <- c(point$gamma %*% own)
  grandparents <- c(point$gamma %*% parents)
  # Not found by subtraction, so that it is exactly 0 for a series with no older ancestor.
  later <- c(system_inverse(fit, row, point) %*% (point$gamma %*% grandparents))
  timed_table(
    fit$data,
    series = series_names(fit), time = row_times(fit, row), own = own, parents = parents,
    grandparents = grandparents, later = later, total = own + parents + grandparents + later
  )
}

# The largest component whose eigenvalues are found, the steps of power iteration for one above
# that, and the rough number of operations to spend in all.
radius_limits <- list(eigen = 100, steps = 200, operations = 5e9)

#' Posterior draws of the spectral radius
#' @return Numbers, or `NULL` if the graph has no cycle.
#' @noRd
radius_draws <- function(fit, row, sampling) {
  parts <- cyclic_parts(fit$model)
  if (length(parts) == 0) {
    return(NULL)
  }
  affordable <- radius_limits$operations / sum(vapply(parts, radius_cost, 0))
  draws <- as.integer(min(sampling$draws, max(affordable, limits$draws[1])))
  tables <- posterior_draws(fit, row, unlist(lapply(parts, `[[`, "series")), sampling, draws)
  Reduce(pmax, map_with_progress(parts, function(part) {
    pick <- function(j, column) tables[[j]][, column]
    part_radius(part, t(mapply(pick, part$series[part$child], part$column)))
  }, sampling$runtime))
}

#' The components that hold a cycle
#' @return A list with, for each, its `series`, and for its edges the `child` and `parent` among
#'   those and the `column` in the child's draws.
#' @noRd
cyclic_parts <- function(model) {
  component <- strong_components(model_parents(model))
  edges <- model_edges(model)
  inside <- which(component[edges$child] == component[edges$parent])
  lapply(unname(split(inside, component[edges$child[inside]])), function(e) {
    series <- unique(edges$child[e])
    list(
      series = series, child = match(edges$child[e], series),
      parent = match(edges$parent[e], series), column = edges$column[e]
    )
  })
}

is_one_cycle <- function(part) {
  length(part$child) == length(part$series)
}

radius_cost <- function(part) {
  size <- length(part$series)
  if (is_one_cycle(part)) {
    200 * size
  } else if (size <= radius_limits$eigen) {
    5e4 + 500 * size^2 + 10 * size^3
  } else {
    20 * radius_limits$steps * length(part$child)
  }
}

#' @param gamma Matrix of a component's edges by draws.
#' @return The spectral radius of each draw.
#' @noRd
part_radius <- function(part, gamma) {
  size <- length(part$series)
  if (is_one_cycle(part)) {
    return(exp(colMeans(log(abs(gamma)))))
  }
  if (size > radius_limits$eigen) {
    return(power_radius(part, gamma))
  }
  cells <- cbind(part$child, part$parent)
  apply(gamma, 2, function(draw) {
    block <- replace(matrix(0, size, size), cells, draw)
    Mod(eigen(block, symmetric = FALSE, only.values = TRUE)$values[1])
  })
}

#' The mean rate at which Gamma stretches a vector, which also holds for complex eigenvalues
#' @noRd
power_radius <- function(part, gamma) {
  size <- length(part$series)
  x <- matrix(2 + sin(seq_len(size)), size, ncol(gamma))
  growth <- matrix(0, radius_limits$steps, ncol(gamma))
  for (step in seq_len(radius_limits$steps)) {
    x <- rowsum(gamma * x[part$parent, , drop = FALSE], part$child)
    dimnames(x) <- NULL
    growth[step, ] <- colSums(abs(x))
    x <- x / rep(growth[step, ], each = size)
  }
  exp(colMeans(log(utils::tail(growth, radius_limits$steps * 0.75))))
}
