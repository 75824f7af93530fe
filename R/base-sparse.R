# Linear algebra on matrices that are known only through their products with vectors.

#' A sparse matrix, as a function that multiplies a vector by it
#' @param row,column,value Vectors with an entry for each non-zero.
#' @param rows Integer: the number of rows.
#' @noRd
sparse_product <- function(row, column, value, rows) {
  by_row <- order(row, method = "radix")
  column <- column[by_row]
  value <- value[by_row]
  ends <- cumsum(c(1L, tabulate(row, rows)))
  function(x) diff(c(0, cumsum(value * x[column]))[ends])
}

#' Solve A x = b by conjugate gradients
#' @param times Function that multiplies by A, which is positive definite.
#' @param x Where to start.
#' @noRd
solve_conjugate <- function(times, b, x = numeric(length(b))) {
  goal <- 1e-22 * sum(b^2)
  if (goal == 0) {
    return(numeric(length(b)))
  }
  direction <- residual <- b - times(x)
  size <- sum(residual^2)
  for (i in seq_len(1000 + 20 * length(b))) {
    if (!isTRUE(size > goal)) break
    image <- times(direction)
    step <- size / sum(direction * image)
    x <- x + step * direction
    residual <- residual - step * image
    previous <- size
    size <- sum(residual^2)
    direction <- residual + size / previous * direction
  }
  if (!isTRUE(size <= 1e8 * goal)) {
    stop_sgdlm(
      "The forecast's covariance is too near singular. Leave out series that repeat others.",
      class = "numerical"
    )
  }
  x
}

#' Minimise w' A^-1 w / 2 - b' w over w >= 0, with products by A alone
#'
#' At the minimum w = A (b + price), where no price is negative and each is zero unless its w is.
#' All entries that break this change sides at once, or only the last where that stops helping,
#' which cannot cycle (block principal pivoting).
#' @param price Where to start.
#' @return A list of `w` and `price`.
#' @noRd
solve_nonnegative <- function(times, b, price = numeric(length(b))) {
  free <- times(b)
  zero <- price > 0
  fewest <- Inf
  repeat {
    price <- solve_conjugate(function(x) times(x) * zero, -free * zero, price * zero)
    w <- (free + times(price)) * !zero
    wrong <- which(price < -1e-8 * max(abs(b)) | w < -1e-8 * max(abs(free)))
    if (length(wrong) == 0) break
    patience <- if (length(wrong) < fewest) 10 else patience - 1
    fewest <- min(fewest, length(wrong))
    if (patience < 0) wrong <- max(wrong)
    zero[wrong] <- !zero[wrong]
  }
  list(w = pmax(w, 0), price = price)
}
