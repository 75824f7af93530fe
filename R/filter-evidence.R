# What a fit's latest times say about parents that a series does not have; see vignette("method").

#' The offer of each of some candidates to be a parent
#' @param window Integer: the most times to read.
#' @return An `entry` for `add_parents()`, with a row of `sums` for each candidate, for
#'   `edge_evidence()`, and the series' `largest` squared error over its mean.
#' @noRd
edge_offers <- function(eq, candidates, fit, window) {
  recent <- recent_regressions(eq, c(eq$series, candidates), fit, window)
  own <- recent$errors[, 1]
  weight <- fit$model$discount[eq$series, 2]^(length(own) - seq_along(own)) * (own != 0)
  variance <- sum(weight * own^2) / sum(weight)
  pull <- weight * own / variance
  sums <- cbind(
    crossprod(recent$errors, cbind(pull = pull, overlap = weight * pull)),
    crossprod(recent$errors^2, cbind(size = weight / variance, noise = pull^2)),
    count = sum(weight), count_squared = sum(weight^2)
  )[-1, , drop = FALSE]
  list(
    parent = candidates, b = recent$coefficients[, -1, drop = FALSE], square = recent$square[-1],
    spread = unname(variance * sums[, "size"] / sum(weight)), sums = sums,
    largest = max(own^2, 0) / variance
  )
}

#' The score test of the joint likelihood for new edges, with a variance that is robust
#' @param offers From `edge_offers()`.
#' @param response Numbers: every series' response to an error in `eq`.
#' @return A list of each edge's `score`, its `information`, and `z`, its size in standard errors.
#' @noRd
edge_evidence <- function(eq, offers, response) {
  sums <- offers$sums
  # How much of the series' own error comes back in what its terms leave of each candidate.
  back <- response[offers$parent] - c(c(numeric(length(eq$own)), response[eq$parents]) %*% offers$b)
  score <- sums[, "pull"] - sums[, "count"] * back
  noise <- sums[, "noise"] - 2 * back * sums[, "overlap"] + back^2 * sums[, "count_squared"]
  list(
    score = unname(score), information = unname(sums[, "size"] + sums[, "count"] * back^2),
    z = unname(abs(score) / sqrt(abs(noise)))
  )
}

#' The share of the residual variance that one offered parent leaves, with a given coefficient
#' @noRd
unexplained <- function(offer, gamma) {
  sums <- offer$sums[1, ]
  max(1 - (2 * gamma * sums[["pull"]] - gamma^2 * sums[["size"]]) / sums[["count"]], 0.01)
}

#' Add one parent that already explains part of the residual variance
#' @param mean,variance Numbers: the law of its coefficient, at the present residual variance.
#' @noRd
add_learnt_parent <- function(eq, offer, mean, variance, fit) {
  left <- unexplained(offer, mean)
  eq$state[c("M", "s")] <- list(left * eq$state$M, left * eq$state$s)
  add_parents(eq, offer, mean, left * variance, fit)
}

gamma_row <- function(eq, q) {
  replace(numeric(q), eq$parents, eq$state$m[length(eq$own) + seq_along(eq$parents)])
}

#' The inverse of I - Gamma at the means, found in units of the residuals
#' @noRd
mean_inverse <- function(equations) {
  q <- length(equations)
  spread <- sqrt(vapply(equations, function(eq) eq$state$s, 0))
  units <- outer(spread, spread, "/")
  solve(diag(q) - t(vapply(equations, gamma_row, numeric(q), q)) / units, tol = 0) * units
}

#' That inverse after one equation changes
#' @return `NULL` if the change would more than halve the determinant, on its way to zero.
#' @noRd
moved_inverse <- function(inverse, old, new) {
  j <- old$series
  change <- gamma_row(new, nrow(inverse)) - gamma_row(old, nrow(inverse))
  reach <- c(change[change != 0] %*% inverse[change != 0, , drop = FALSE])
  if (reach[j] <= 0.5) inverse + outer(inverse[, j], reach / (1 - reach[j]))
}

#' Regress some series on an equation's terms, with the equation's own drift, over the latest times
#' @param others Integer: the series.
#' @param window Integer: the most times to read.
#' @return A list: the standardised one-step `errors`, times by `others`; which times are `used`;
#'   the last `coefficients`, terms by `others`; and each series' mean `square`.
#' @noRd
recent_regressions <- function(eq, others, fit, window) {
  model <- fit$model
  j <- eq$series
  rows <- utils::tail(kept_rows(fit), window)
  changes <- function(columns) {
    now <- fit$data$values[rows, columns, drop = FALSE]
    if (model$persistence[j] == 0) {
      return(now)
    }
    now - model$persistence[j] * fit$data$values[rows - 1L, columns, drop = FALSE]
  }
  x <- cbind(term_values(fit, rows, eq$own, 0), changes(eq$parents))
  y <- changes(others)
  square <- colMeans(y^2, na.rm = TRUE)
  square[is.na(square)] <- 0
  if (sum(stats::complete.cases(x)) < ncol(x) + 5) {
    # Too few times to regress on: only the means are taken out.
    centre <- colMeans(y, na.rm = TRUE)
    intercept <- c(model$kind[eq$own] == "intercept", logical(length(eq$parents)))
    return(list(
      errors = matrix(0, length(rows), ncol(y)), used = logical(length(rows)),
      coefficients = outer(intercept, replace(centre, is.na(centre), 0)), square = square
    ))
  }
  model$dim[j] <- ncol(x)
  move <- state_move(model, j, -1L, 0L, eq$state$n)
  found <- run_core(.Call(C_innovations, list(
    x = x, y = y, evolution = if (!is.null(model$evolution[[j]])) move$G,
    inflation = move$inflation, drift = eq$drift %||% (0 * move$inflation),
    start = 1e5 * coefficient_memory(eq, fit) * eq$state$M / eq$state$s
  )))
  found$used <- found$used > 0
  c(found, list(square = square))
}
