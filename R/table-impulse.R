#' Impulse responses
#'
#' Follows a shock to one series' equation through its children at the same time
#' (horizon 0), and then through lags and `persistence`. The model is read as a
#' structural vector autoregression, with each posterior draw's coefficients held
#' at their values at `time`.
#'
#' The graph is what tells the shocks apart, as the ordering does in a recursive
#' autoregression. A graph that was chosen for its forecasts describes
#' dependence, so read the responses as causal only if you can defend its arrows.
#'
#' The models of [auto_sgdlm()] order the series in different ways, so their
#' mixture is wide at horizon 0; choose one with `model`, or fit your own graph.
#'
#' Responses are on the model's scale, so under a logarithmic `transform` they are
#' proportions. Where [auto_sgdlm()] took logarithms, they are put back on the
#' scale given, at the series' values at `time`.
#'
#' Each draw solves a system over all the series, so the work grows with the cube
#' of their number. Past a few hundred, name the `shock` and lower `draws`.
#' Work that would take much over ten minutes is refused.
#'
#' @inheritParams trajectories
#' @inheritParams states
#' @param h Integer: the last horizon.
#' @param shock Names of the series whose equations are shocked; by default all.
#' @param series Names of the series that respond; by default all.
#' @param size `"sd"` for a shock of one residual standard deviation, or `"unit"`
#'   for a shock of 1.
#' @param cumulative Logical: whether to add the responses up over the horizons.
#'   For differenced data this gives the response of the levels.
#' @param level Number between 0 and 1: the probability of the intervals.
#' @param model The name or number of one model of an average. By default all are
#'   mixed by their probabilities.
#' @return A data frame of class `sgdlm_impulse`, with `shock`, `series`,
#'   `horizon`, the median `estimate`, `conf.low` and `conf.high`.
#' @examples
#' gdp <- sgdlm_data(oecd_gdp, "year", "country", "gdp", transform = "log_diff")
#' fit <- sgdlm(gdp, list(DEU = "USA", AUT = "DEU"), sgdlm_spec(lags = 1))
#' responses <- impulse_response(fit, 4, "USA", c("USA", "DEU", "AUT"), draws = 500, seed = 1)
#' head(responses)
#' plot(responses)
#' @export
impulse_response <- function(x, h = 10, shock = NULL, series = NULL, size = c("sd", "unit"),
                             cumulative = FALSE, time = NULL, level = 0.9, model = NULL,
                             analysis = c("cfm", "oam"), draws = 2000, seed = NULL,
                             threads = getOption("sgdlm.threads", 1)) {
  x <- if (is.null(model)) as_average(x, analysis) else as_average(as_fit(x, model, analysis))
  labels <- series_names(x$fits[[1]])
  row <- fit_row(x$fits[[1]], time)
  if (!is.null(shock) && length(shock) == 0) stop_sgdlm("`shock` must name at least one series.")
  asked <- list(
    h = check_count(h, "h", 0, 1e4),
    shock = unique(match_names(shock %||% labels, labels, "shock")),
    series = chosen_series(x$fits[[1]], series), size = check_choice(size, c("sd", "unit"), "size"),
    cumulative = check_flag(cumulative, "cumulative")
  )
  probabilities <- interval_probabilities(check_level(level))
  sampling <- new_sampling(draws, seed, threads, "Following shocks")
  cells <- (asked$h + 1) * length(asked$series)
  # Shocks are followed a batch at a time, on the same draws, to bound the memory.
  batch <- max(5e7 %/% (cells * sampling$draws), 1)
  batches <- split(asked$shock, (seq_along(asked$shock) - 1) %/% batch)
  check_response_work(length(labels), cells, length(batches), sampling$draws)
  bounds <- do.call(rbind, lapply(unname(batches), function(shocks) {
    responses <- mix_draws(x, weights_after(x, row), sampling$draws, function(fit, count) {
      response_draws(fit_at(fit, row), row, replace(asked, "shock", list(shocks)), sampling, count)
    })
    column_quantiles(responses, probabilities, threads)
  }))
  structure(
    new_table(
      shock = rep(labels[asked$shock], each = cells),
      series = rep(labels[asked$series], each = asked$h + 1), horizon = 0:asked$h,
      estimate = bounds[, 2], conf.low = bounds[, 1], conf.high = bounds[, 3]
    ),
    class = c("sgdlm_impulse", "data.frame"),
    settings = c(asked[c("size", "cumulative")], list(level = level))
  )
}

#' @export
print.sgdlm_impulse <- function(x, ...) {
  print_head(x, ...)
}

check_response_work <- function(q, cells, batches, draws) {
  check_memory(3 * cells * draws + 4 * q^2, "These responses", "Choose fewer `series`, lower `h`")
  if (q^3 * draws * batches > 2e12) {
    stop_sgdlm(
      "Responses among ", counted(q, "series", "series"), " with ", counted(draws, "draw"),
      " would take too long. Choose fewer with `shock` and `series`, or lower `draws`.",
      class = "limit"
    )
  }
}

#' @param asked List of `h`, `shock`, `series`, `size` and `cumulative`.
#' @return A matrix of `count` draws by (horizon, series, shock).
#' @noRd
response_draws <- function(fit, row, asked, sampling, count) {
  model <- fit$model
  all_series <- seq_along(model$dim)
  tables <- posterior_draws(fit, row, all_series, sampling, count)
  coefficients <- do.call(cbind, Map(function(table, dim) {
    table[, seq_len(dim), drop = FALSE]
  }, tables, model$dim))
  sizes <- 1 / sqrt(extra_draws(tables, asked$shock, "precision"))
  slopes <- given_slopes(fit$filled[row, ], fit$data)
  if (asked$size == "unit") sizes[] <- rep(1 / slopes[asked$shock], each = count)
  given <- rep(slopes[asked$series], each = asked$h + 1)
  unit <- sqrt(memory_after(fit, row)$states[state_layout(model$dim)$variance])
  respond <- responder(model, unit, asked)
  do.call(rbind, map_with_progress(seq_len(count), function(i) {
    given * respond(coefficients[i, ], sizes[i, ])
  }, sampling$runtime))
}

#' A function of one draw's coefficients and shocks, which gives its responses
#'
#' With R holding the persistences, and B the lags' coefficients,
#' (I - Gamma) y[h] = R (I - Gamma) y[h - 1] + B[1] y[h - 1] + B[2] y[h - 2] + ...
#' @param unit Numbers: each series' scale, in which the system is solved.
#' @noRd
responder <- function(model, unit, asked) {
  q <- length(model$dim)
  term <- which(model$lag >= 0)
  child <- rep.int(seq_len(q), model$dim)[term]
  source <- model$source[term] + 1L
  lag <- model$lag[term]
  edge <- lag == 0L
  carried <- which(model$persistence != 0)
  handed <- which(edge & child %in% carried)
  # Each way in which an earlier response enters an equation. Earlier responses are stacked.
  into <- c(child[!edge], child[handed], carried)
  from <- c((source + q * (lag - 1L))[!edge], source[handed], carried)
  reached <- unique(into)
  depth <- q * max(lag, 1L)
  # With children before their ancestors, a response that the graph rules out is exactly zero.
  at <- order(strong_components(model_parents(model)), decreasing = TRUE)
  needed <- union(asked$shock, reached)
  picks <- outer(at, needed, `==`) + 0
  function(coefficients, sizes) {
    value <- coefficients[term] * unit[source] / unit[child]
    system <- diag(q)
    system[cbind(child, source)[edge, , drop = FALSE]] <- -value[edge]
    inverse <- solve(system[at, at], picks, tol = 0)[order(at), , drop = FALSE]
    weight <- c(
      value[!edge], -model$persistence[child[handed]] * value[handed], model$persistence[carried]
    )
    now <- inverse[, seq_along(sizes), drop = FALSE] * rep(sizes / unit[asked$shock], each = q)
    onward <- inverse[, match(reached, needed), drop = FALSE]
    earlier <- matrix(0, depth, length(sizes))
    responses <- matrix(0, asked$h + 1, length(asked$series) * length(sizes))
    total <- 0
    for (step in 0:asked$h) {
      total <- total * asked$cumulative + now[asked$series, ] * unit[asked$series]
      responses[step + 1, ] <- total
      earlier <- rbind(now, earlier[seq_len(depth - q), , drop = FALSE])
      now <- onward %*% rowsum(weight * earlier[from, , drop = FALSE], into, reorder = FALSE)
    }
    c(responses)
  }
}
