# The online rule of adaptive_graph(): one review of all the series' parents.

#' How many rows a fit may filter before its next review; 0 if that is due
#' @noRd
rows_to_review <- function(fit) {
  if (is.null(fit$rule) || !is.null(fit$paths)) {
    return(Inf)
  }
  every <- fit$rule$every
  every * ceiling(max(fit$steps, 20) / every) - fit$steps
}

review_graph <- function(fit) {
  q <- length(fit$model$dim)
  check_memory(6 * q^2, "A review of the parents", "Use a fixed graph")
  before <- fit_equations(fit)
  equations <- lapply(before, function(eq) {
    strength <- parent_strengths(eq)
    drop_parents(eq, eq$parents[which.min(strength)][any(strength < fit$rule$leave)], fit)
  })
  inverse <- mean_inverse(equations)
  candidates <- rule_candidates(fit$rule, series_names(fit))
  offers <- Map(best_offer, equations, candidates, list(fit), list(inverse))
  offers <- offers[lengths(offers) > 0]
  field <- function(name) vapply(offers, `[[`, 0, name)
  # Two series that offer each other tie, and their order in the data must not decide.
  for (offer in offers[order(-signif(field("z"), 7), field("tie_break"))]) {
    j <- offer$series
    taken <- take_offer(equations[[j]], offer, fit, inverse[, j])
    if (is.null(taken)) next
    change <- gamma_row(taken, q) - gamma_row(equations[[j]], q)
    reach <- c(change[change != 0] %*% inverse[change != 0, , drop = FALSE])
    # The determinant is multiplied by 1 - reach[j], and must stay well clear of zero.
    if (reach[j] > 0.5) next
    inverse <- inverse + outer(inverse[, j], reach / (1 - reach[j]))
    equations[[j]] <- taken
  }
  if (identical(equations, before)) fit else install_equations(fit, equations)
}

#' Each parent's coefficient in standard errors, without its sign
#' @noRd
parent_strengths <- function(eq) {
  k <- length(eq$own) + seq_along(eq$parents)
  abs(eq$state$m[k]) / sqrt(eq$state$M[cbind(k, k)])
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

#' The candidate with most evidence for being a parent
#' @param inverse From `mean_inverse()`.
#' @return `NULL` if none has enough. Otherwise an `entry` for `add_parents()`, with the `series`,
#'   the evidence `z`, the level `enter` that it passed, and the `sums` for `edge_evidence()`.
#' @noRd
best_offer <- function(eq, candidates, fit, inverse) {
  j <- eq$series
  enter <- fit$rule$enter %||% sqrt(2 * log(max(length(candidates), 1)) + 4)
  candidates <- setdiff(candidates, eq$parents)
  if (length(candidates) == 0 || length(eq$state$m) >= limits$terms) {
    return(NULL)
  }
  recent <- recent_regressions(eq, c(j, candidates), fit, fit$rule$window)
  own <- recent$errors[, 1]
  weight <- fit$model$discount[j, 2]^(length(own) - seq_along(own)) * (own != 0)
  variance <- sum(weight * own^2) / sum(weight)
  pull <- weight * own / variance
  sums <- cbind(
    crossprod(recent$errors, cbind(pull = pull, overlap = weight * pull)),
    crossprod(recent$errors^2, cbind(size = weight / variance, noise = pull^2)),
    count = sum(weight), count_squared = sum(weight^2)
  )[-1, , drop = FALSE]
  b <- recent$coefficients[, -1, drop = FALSE]
  z <- edge_evidence(sums, feedback(eq, candidates, b, inverse[, j]))$z
  best <- which.max(z)
  if (length(best) == 1 && z[best] > enter) {
    list(
      series = j, parent = candidates[best], z = z[best], enter = enter,
      b = b[, best, drop = FALSE], square = recent$square[[best + 1]],
      spread = variance * sums[[best, "size"]] / sum(weight),
      sums = sums[best, , drop = FALSE], tie_break = max(own^2) / variance
    )
  }
}

#' How much of a series' own error comes back in what its terms leave unexplained of others
#' @param response Numbers: every series' response to that error.
#' @noRd
feedback <- function(eq, others, b, response) {
  response[others] - c(c(numeric(length(eq$own)), response[eq$parents]) %*% b)
}

#' The score test of the joint likelihood for new edges, with a variance that is robust
#' @param sums Matrix with a row per edge, from `best_offer()`.
#' @param back From `feedback()`.
#' @return A list of the `score`, its `information`, and `z`, its size in standard errors.
#' @noRd
edge_evidence <- function(sums, back) {
  score <- sums[, "pull"] - sums[, "count"] * back
  noise <- sums[, "noise"] - 2 * back * sums[, "overlap"] + back^2 * sums[, "count_squared"]
  list(
    score = unname(score), information = unname(sums[, "size"] + sums[, "count"] * back^2),
    z = unname(abs(score) / sqrt(abs(noise)))
  )
}

#' An equation with the parent offered, if the edges added before it leave enough evidence
#' @return `NULL` if they do not.
#' @noRd
take_offer <- function(eq, offer, fit, response) {
  sums <- offer$sums
  evidence <- edge_evidence(sums, feedback(eq, offer$parent, offer$b, response))
  if (!isTRUE(evidence$z > offer$enter)) {
    return(NULL)
  }
  # The best of many candidates is overrated, the more so the nearer it is to the threshold.
  gamma <- evidence$score / evidence$information * max(1 - 1 / evidence$z^2, 0)
  explained <- (2 * gamma * sums[[1, "pull"]] - gamma^2 * sums[[1, "size"]]) / sums[[1, "count"]]
  left <- max(1 - explained, 0.01)
  eq$state[c("M", "s")] <- list(left * eq$state$M, left * eq$state$s)
  eq <- add_parents(eq, offer, gamma, left / evidence$information, fit)
  if (length(eq$parents) <= fit$rule$max_parents) {
    return(eq)
  }
  weakest <- eq$parents[which.min(parent_strengths(eq))]
  if (weakest != offer$parent) drop_parents(eq, weakest, fit)
}
