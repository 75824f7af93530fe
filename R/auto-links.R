# Which series may be parents and leaders. A leader is a series whose lag another reads.
#
# Each model puts the series in an order of its own and takes parents from earlier in it. So no
# graph has a cycle, and the average does not lean on any one order.

most_parents <- 20
most_leaders <- 20

# Series are linked in blocks of this size, each to itself and to the first.
link_block <- 400

#' @param surprises Matrix of times by series, from `rough_surprises()`.
#' @return A list: the standardised `surprises`; which series are `readable` by others; and each
#'   one's `rank`, from the one that moves most with the rest.
#' @noRd
new_links <- function(surprises, values, constant) {
  z <- clipped(surprises)
  # A missing value that others read has to be drawn, for each of them.
  readable <- !constant & colMeans(is.na(values)) <= 0.1
  centrality <- colSums(z * (tcrossprod(z) %*% z))
  list(surprises = z, readable = readable, rank = rank(-centrality, ties.method = "first"))
}

#' The order of one model
#' @param member Integer. Each even model reverses the one before.
#' @noRd
member_order <- function(links, member) {
  place <- (links$rank * sqrt(c(2, 3, 5, 7)[(member + 1) %/% 2])) %% 1
  order(!links$readable, if (member %% 2 == 1) place else -place)
}

#' Each series' parents, were it to have any: the earlier series that weigh most in a ridge
#' regression on them all
#' @return A list of integer vectors.
#' @noRd
member_parents <- function(links, member) {
  order <- member_order(links, member)
  blocks <- split(order, (seq_along(order) - 1) %/% link_block)
  parents <- vector("list", length(order))
  for (block in blocks) {
    pool <- union(blocks[[1]], block)
    z <- links$surprises[, pool, drop = FALSE]
    # Column j holds the regression of series j on those before it.
    weights <- backsolve(chol(crossprod(z) / nrow(z) + diag(length(pool))), diag(length(pool)))
    parents[block] <- lapply(match(block, pool), function(j) {
      earlier <- which(links$readable[pool[seq_len(j - 1)]])
      sort(pool[utils::head(earlier[order(-abs(weights[earlier, j]))], most_parents)])
    })
  }
  parents
}

#' Each series' leaders: all others if they are few. Otherwise any whose lag clearly predicts it,
#' then those that it moves with most.
#' @param crowded Logical, per series: whether it has many other terms, and so gets few leaders.
#' @return A list of character vectors.
#' @noRd
find_leaders <- function(links, crowded) {
  z <- links$surprises
  n <- nrow(z)
  count <- most_leaders / ifelse(crowded, 4, 1 + (sum(links$readable) > most_leaders + 1))
  clear <- stats::qnorm(0.01 / ncol(z), lower.tail = FALSE) * sqrt(n)
  earlier <- rbind(0, z[-n, , drop = FALSE])
  lapply(seq_len(ncol(z)), function(j) {
    lead <- abs(crossprod(earlier, z[, j]))
    ranked <- order(-lead * (lead > clear), -abs(crossprod(z, z[, j])))
    colnames(z)[sort(utils::head(ranked[links$readable[ranked] & ranked != j], count[j]))]
  })
}
