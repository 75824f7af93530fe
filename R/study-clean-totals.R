# Controls that contain a treated series: totals, means and copies. They would carry the effect into
# the counterfactual. Their later values hold treated outcomes, so they are found from the rows
# before the first intervention alone.

# How much of a treated series' own movement an identity may miss. Rounding stays below this.
identity_tolerance <- 0.05

#' @param y Matrix of the rows before the first intervention, by series.
#' @param treated Integer: columns.
#' @return A list of faults, from `new_fault()`.
#' @noRd
find_totals <- function(y, treated) {
  rest <- seq_len(ncol(y))
  # Once one is gone, another may show.
  while (nrow(y) >= min_pre_period) {
    part <- y[, rest, drop = FALSE]
    found <- grand_totals(part, match(treated, rest))
    if (length(found) == 0) found <- subtotals(part, match(treated, rest))
    if (length(found) == 0) break
    rest <- rest[-found]
  }
  lapply(setdiff(seq_len(ncol(y)), rest), new_fault, rows = integer(), problem = "total")
}

#' Controls in proportion to the sum, or the mean, of all other series
#'
#' This needs no more times than series, and medians let it pass over a few wild cells.
#' @return Integer: columns.
#' @noRd
grand_totals <- function(y, treated) {
  misfit <- function(part, whole) {
    miss <- part - whole * rep(column_medians(part / whole), each = nrow(y))
    column_medians(abs(miss)) / column_medians(abs(part))
  }
  others <- rowSums(y, na.rm = TRUE) - y
  misses <- misfit(y, others)
  if (anyNA(y)) misses <- pmin(misses, misfit(y, others / (rowSums(!is.na(y)) - 1)))
  # Series that merely share a trend miss by about as much as each other.
  usual <- min(Inf, stats::median(misses, na.rm = TRUE), max(0, misses[treated], na.rm = TRUE))
  found <- setdiff(which(misses < usual / 3 & usual > 1e-9), treated)
  if (length(found) == 0) {
    return(found)
  }
  part <- y[, found, drop = FALSE]
  others <- others[, found, drop = FALSE]
  gain <- misfit(part, others - rowSums(y[, treated, drop = FALSE], na.rm = TRUE)) / misses[found]
  size <- column_medians(part / others)
  # A looser fit must be a rounded mean, or a total that also holds some series which the data lack.
  is_mean <- gain > 2 & abs(size * (ncol(y) - 1) - 1) < 0.001
  is_sum <- ncol(y) >= 5 & size > 0.99 & size < 1.5
  found[which(gain > 1 & (misses[found] < usual / 50 | is_mean | is_sum))]
}

#' Whether the series add up to a constant, as shares of a whole do
#' @noRd
find_shares <- function(y) {
  sums <- rowSums(y)
  spread <- function(x) stats::median(abs(diff(x)), na.rm = TRUE)
  isTRUE(nrow(y) >= 8 && spread(sums) < identity_tolerance * spread(y) &&
           spread(sums) < 1e-3 * abs(stats::median(sums, na.rm = TRUE)))
}

#' Controls that are a sum, with positive weights, of a treated series and some others
#' @inherit grand_totals return
#' @noRd
subtotals <- function(y, treated) {
  usable <- colMeans(is.na(y)) <= ifelse(seq_len(ncol(y)) %in% treated, 0.5, 0.1)
  rows <- which(rowSums(is.na(y[, usable, drop = FALSE])) == 0)
  y <- y[utils::tail(rows, if (ncol(y) <= 100) ncol(y) + 40 else 50), , drop = FALSE]
  size <- sqrt(colSums(y^2))
  usable <- which(usable & size > 0)
  if (nrow(y) < min_pre_period || length(usable) < 2) {
    return(integer())
  }
  y <- y[, usable, drop = FALSE] / rep(size[usable], each = nrow(y))
  inside <- which(usable %in% treated)
  # Orthonormal rows keep every identity, and remove the likeness that common trends give columns.
  parts <- La.svd(y, nu = 0)
  white <- parts$vt[parts$d > 1e-10 * parts$d[1], , drop = FALSE]
  white <- white / rep(sqrt(colSums(white^2)), each = nrow(white))
  # Many treated series among many controls each get a narrower search.
  tries <- min(max(2, 5e5 %/% (length(y) * length(inside))), 12, ncol(y) - 1)
  found <- lapply(inside, function(j) {
    direct <- if (ncol(y) < nrow(y)) lone_side(y, j, seq_len(ncol(y))[-j])
    direct %||% if (nrow(white) < ncol(y) && ncol(y) > 2) {
      lone_side(y, j, utils::head(likeliest_sum(white, j, tries), nrow(y) - 2))
    }
  })
  setdiff(usable[unlist(found)], treated)
}

#' The column that is most nearly a sum of column `j` and a few others, and then those others
#'
#' Each of the columns most like `j` takes terms greedily, by orthogonal matching pursuit.
#' @param x Matrix whose columns have length 1.
#' @param tries Integer: how many columns to try, side by side.
#' @noRd
likeliest_sum <- function(x, j, tries) {
  n <- nrow(x)
  likeness <- replace(c(crossprod(x[, j], x)), j, -Inf)
  sums <- order(likeness, decreasing = TRUE)[seq_len(tries)]
  left <- x[, sums, drop = FALSE]
  terms <- matrix(j, tries)
  basis <- NULL
  for (step in seq_len(min(ceiling(0.6 * n), ncol(x) - 2, if (tries > 2) 16 else 8))) {
    direction <- without_basis(x[, terms[, step], drop = FALSE], basis)
    direction <- direction / rep(sqrt(.colSums(direction^2, n, tries)) + 1e-12, each = n)
    basis <- c(basis, direction)
    left <- without_basis(left, direction)
    gain <- crossprod(left, x)
    gain[cbind(seq_len(tries), c(sums, terms))] <- -Inf
    terms <- cbind(terms, max.col(gain, "first"))
  }
  best <- which.min(colSums(left^2))
  setdiff(c(sums[best], terms[best, ]), j)
}

#' Each column of `x` less its projection on its own orthonormal vectors
#' @param basis Numbers: matrices shaped like `x`, one after another.
#' @noRd
without_basis <- function(x, basis) {
  if (is.null(basis)) {
    return(x)
  }
  along <- .colSums(c(basis) * c(x), nrow(x), length(basis) / nrow(x))
  x - .rowSums(basis * rep(along, each = nrow(x)), length(x), length(basis) / length(x))
}

#' The one column that equals column `j` plus some of the `chosen`, if there is one
#' @noRd
lone_side <- function(y, j, chosen) {
  fit <- pruned_fit(y, j, chosen)
  positive <- fit$chosen[fit$coefficients > 0]
  if (length(positive) == 1 && is_identity(y, j, fit$chosen, fit$miss)) positive
}

#' Regress column `j` on the `chosen`, and drop the terms that add no more than rounding does
#' @return A list of the `chosen` that remain, their `coefficients` and the residual sd `miss`; or
#'   `NULL` if the fit is not close.
#' @noRd
pruned_fit <- function(y, j, chosen) {
  allowed <- identity_tolerance * stats::sd(diff(y[, j]))
  while (length(chosen) > 0) {
    fit <- stats::.lm.fit(y[, chosen, drop = FALSE], y[, j])
    miss <- sqrt(sum(fit$residuals^2) / (nrow(y) - fit$rank))
    if (miss > allowed) break
    if (fit$rank < length(chosen)) {
      chosen <- chosen[fit$pivot[seq_len(fit$rank)]]
      next
    }
    error <- sqrt(diag(chol2inv(fit$qr, length(chosen)))) * max(miss, 1e-10)
    strength <- abs(fit$coefficients) / error
    if (all(strength > 6)) {
      return(list(chosen = chosen, coefficients = fit$coefficients, miss = miss))
    }
    chosen <- chosen[strength > stats::median(strength[strength <= 6])]
  }
}

#' Whether a close fit is more than luck with few rows, or a large trend that series share
#' @noRd
is_identity <- function(y, j, chosen, miss) {
  if (miss < 1e-9) {
    return(TRUE)
  }
  without <- vapply(seq_along(chosen), function(k) {
    stats::sd(diff(stats::.lm.fit(cbind(1, y[, chosen[-k]]), y[, j])$residuals))
  }, 0)
  spare <- nrow(y) - length(chosen)
  spare >= max(8, length(chosen)) && length(chosen) > 1 && miss < identity_tolerance * max(without)
}
