# The mean and precision of the next time's values, at a cost that grows with the edges.
#
# With Gamma at its mean, and D the variances of the equations' errors, a model's precision is
# (I - Gamma)' D^-1 (I - Gamma). A law is a list of the `mean`, a `unit` for each series, and a
# function `times` that multiplies by the precision of the series in those units.

#' @param average An average whose data have one row that it has not filtered.
#' @param runtime From `new_runtime()`.
#' @return A law, on the scale given. Models are pooled by averaging their precisions.
#' @noRd
next_law <- function(average, runtime) {
  weights <- final_weights(average)
  used <- which(weights > 1e-6)
  q <- ncol(average$fits[[1]]$filled)
  parts <- Map(
    whitened_equations, average$fits[used], weights[used] / sum(weights[used]),
    q * (seq_along(used) - 1L), list(runtime)
  )
  root <- lapply(do.call(Map, c(list(c), unname(parts))), unname)
  unit <- 1 / sqrt(c(rowsum(root$value^2, root$column)))
  value <- root$value * unit[root$column]
  forward <- sparse_product(root$row, root$column, value, length(root$mean))
  back <- sparse_product(root$column, root$row, value, q)
  times <- function(x) back(forward(x))
  mean <- unit * solve_conjugate(times, back(root$mean))
  data <- average$fits[[1]]$data
  stretch <- given_slopes(mean, data) * (average[["spread"]][1] %||% 1)
  list(mean = c(given_values(t(mean), data)), unit = unit * stretch, times = times)
}

#' One model's equations for the next time, each divided by its error's standard deviation
#' @param weight Number: the model's.
#' @param offset Integer: how many equations come before these.
#' @return A list: the `row`, `column` and `value` of each entry of the scaled I - Gamma, and each
#'   scaled equation's `mean` without its parents' current values.
#' @noRd
whitened_equations <- function(fit, weight, offset, runtime) {
  model <- fit$model
  row <- nrow(fit$filled) + 1L
  series <- seq_along(model$dim)
  regressors <- c(term_values(
    fit, row, seq_along(model$lag), rep.int(model$persistence, model$dim), rbind(fit$filled, 0)
  ))
  values <- parent_draws(fit, runtime)
  equations <- Map(function(j, packed, terms) {
    move <- state_move(model, j, row + fit$data$dropped, fit$memory$gap[j], packed[1])
    state <- unpack_state(packed, model$dim[j])
    if (fit$memory$started) state <- evolve_state(state, move)
    x <- matrix(regressors[terms], nrow(values), length(terms), byrow = TRUE)
    edge <- model$lag[terms] == 0L
    x[, edge] <- x[, edge] + values[, model$source[terms[edge]] + 1L]
    # A Student t has no variance at 2 degrees of freedom or fewer.
    df <- max(state$n, 3)
    list(
      gamma = state$m[edge], mean = sum(regressors[terms] * state$m),
      variance = (state$s + sum(crossprod(x) * state$M) / nrow(x)) * df / (df - 2)
    )
  }, series, split_states(fit$memory$states, model$dim), series_terms(model))
  part <- function(name) unlist(lapply(equations, `[[`, name))
  scale <- sqrt(weight / part("variance"))
  carried <- ifelse(model$persistence == 0, 0, model$persistence * fit$filled[row - 1L, ])
  edges <- model_edges(model)
  list(
    row = offset + c(series, edges$child), column = c(series, edges$parent),
    value = c(scale, -part("gamma") * scale[edges$child]), mean = (part("mean") + carried) * scale
  )
}

#' A few forecasts of the next time, with their tails pulled in
#'
#' They serve only to say how much uncertain parental coefficients add to each error, which is a
#' small part of it. So a fixed seed does no harm.
#' @noRd
parent_draws <- function(fit, runtime) {
  sampling <- list(draws = 400L, seed = 1L, runtime = silent(runtime))
  draws <- forecast_paths(new_average(list(fit), 0), 1, sampling)
  quartiles <- column_quantiles(draws, c(0.25, 0.5, 0.75), runtime$threads)
  reach <- 4 * (quartiles[, 3] - quartiles[, 1])
  t(pmin(pmax(t(draws), quartiles[, 2] - reach), quartiles[, 2] + reach))
}

#' The law with a given mean and covariance
#' @noRd
dense_law <- function(mean, covariance) {
  precision <- tryCatch(chol2inv(chol(covariance)), error = function(error) {
    stop_sgdlm(
      "The covariance of the forecast's draws is singular. Raise `draws` in predict(), and leave ",
      "out series that are known or repeat others.",
      class = "numerical"
    )
  })
  unit <- 1 / sqrt(diag(precision))
  precision <- precision * tcrossprod(unit)
  list(mean = unname(mean), unit = unit, times = function(x) c(precision %*% x))
}
