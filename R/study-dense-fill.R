# The dense equation reads every parent at every time, so a control's gaps are first filled from the
# controls that move most like it.

fill_rules <- list(neighbours = 5L, candidates = 200L)

#' @param values Matrix of times by controls, each with at least two values.
#' @return A list of two such matrices: the filled `values`, and each cell's standard `error`,
#'   apart from its own white noise, which the dense equation already allows for.
#' @noRd
fill_controls <- function(values) {
  error <- 0 * is.na(values)
  gaps <- colSums(is.na(values))
  if (all(gaps == 0)) {
    return(list(values = values, error = error))
  }
  filled <- rough <- values
  rough[, gaps > 0] <- apply(values[, gaps > 0, drop = FALSE], 2, bridge)
  changes <- standard_changes(rough)
  candidates <- utils::head(order(gaps, colSums(abs(changes))), fill_rules$candidates)
  for (j in which(gaps > 0)) {
    missing <- is.na(values[, j])
    others <- setdiff(candidates, j)
    likeness <- c(crossprod(changes[, others, drop = FALSE], changes[, j]))
    covered <- colMeans(!is.na(values[missing, others, drop = FALSE]))
    near <- utils::head(order(-abs(likeness) * covered), fill_rules$neighbours)
    weights <- sign(likeness[near]) * likeness[near]^2 * covered[near]
    guide <- rough[, others[near], drop = FALSE] %*% (weights / attr(changes, "size")[others[near]])
    guided <- follow_guide(values[, j], c(guide))
    # Where its neighbours are missing too, a series is no better known than alone.
    unguided <- c(is.na(values[, others[near], drop = FALSE]) %*% abs(weights) / sum(abs(weights)))
    unguided[is.nan(unguided)] <- 0
    alone <- unguided * follow_guide(values[, j], 0 * rough[, j])$error
    filled[missing, j] <- guided$values[missing]
    error[missing, j] <- pmax(guided$error, alone)[missing]
  }
  list(values = filled, error = error)
}

#' Each column's changes, scaled to length 1 by the attribute `size`. Missing ones are 0.
#' @noRd
standard_changes <- function(values) {
  changes <- values[-1, , drop = FALSE] - values[-nrow(values), , drop = FALSE]
  changes[is.na(changes)] <- 0
  size <- sqrt(colSums(changes^2))
  size[size == 0] <- 1
  structure(changes / rep(size, each = nrow(changes)), size = size)
}

#' Join a series' values by straight lines, and carry its drift, as far as that is clear, past its
#' ends
#' @noRd
bridge <- function(x) {
  seen <- which(!is.na(x))
  inside <- pmin(pmax(seq_along(x), seen[1]), max(seen))
  joined <- stats::approx(seen, x[seen], inside)$y
  steps <- diff(joined[seen[1]:max(seen)])
  clarity <- sum(steps)^2 / (sum(steps)^2 + sum((steps - mean(steps))^2))
  joined + (seq_along(x) - inside) * mean(steps) * (if (is.nan(clarity)) 0 else clarity)
}

#' Fill a series as a multiple of a complete one, plus a bridged remainder
#'
#' The multiple is fitted to changes over spans like the longest gap.
#' @noRd
follow_guide <- function(x, guide) {
  seen <- which(!is.na(x))
  span <- max(min(max(diff(c(0, seen, length(x) + 1)), 4), length(seen) %/% 3), 1)
  moves <- diff(guide[seen], span)
  slope <- if (any(moves != 0)) sum(diff(x[seen], span) * moves) / sum(moves^2) else 0
  rest <- x - slope * guide
  short <- mean(diff(rest[seen])^2)
  growth <- if (span > 1) max(mean(diff(rest[seen], span)^2) - short, 0) / (span - 1) else short
  neighbours <- cbind(c(-Inf, seen), c(seen, Inf))[findInterval(seq_along(x), seen) + 1, ]
  distance <- pmin(seq_along(x) - neighbours[, 1], neighbours[, 2] - seq_along(x))
  filled <- slope * guide + bridge(rest)
  lowest <- min(x[seen])
  list(
    values = if (lowest >= 0) pmax(filled, lowest / 2) else filled,
    error = sqrt(growth * distance * pmax(distance / span, 1))
  )
}
