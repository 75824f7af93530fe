# Places a graph's nodes in the plane, as complex numbers.

#' Keep distances near the lengths of the shortest paths
#'
#' Stress majorisation finds only a local optimum, so it is run from several fixed spirals, and the
#' clearest result is kept.
#' @param size Integer: the number of nodes.
#' @param from,to Integer: the ends of each edge.
#' @return Complex, one per node.
#' @noRd
graph_layout <- function(size, from, to) {
  if (size < 3) {
    return(as.complex(seq_len(size)))
  }
  # The root evens out long and short paths, which opens up dense clusters.
  target <- path_lengths(size, from, to)^0.7
  turns <- 2.4 + seq_len(if (size > figure_limits$nodes) 1 else 12) / 3
  layouts <- lapply(turns, function(turn) {
    lower_stress(complex(modulus = sqrt(seq_len(size)), argument = turn * seq_len(size)), target)
  })
  layouts[[which.min(round(vapply(layouts, layout_clutter, 0, from, to), 6))]]
}

#' Undirected shortest paths. Unconnected nodes are as far apart as the farthest connected ones.
#' @noRd
path_lengths <- function(size, from, to) {
  steps <- matrix(Inf, size, size)
  steps[cbind(c(from, to), c(to, from))] <- 1
  diag(steps) <- 0
  for (k in seq_len(size)) steps <- pmin(steps, outer(steps[, k], steps[k, ], `+`))
  pmin(steps, max(2, steps[is.finite(steps)]))
}

#' @param place Complex: where to start.
#' @param target Matrix of distances.
#' @noRd
lower_stress <- function(place, target) {
  weight <- ifelse(target > 0, target^-2, 0)
  inverse <- solve(diag(rowSums(weight)) - weight + 1)
  for (i in seq_len(150)) {
    apart <- outer(place, place, `-`)
    place <- c(inverse %*% rowSums(weight * target * apart / pmax(Mod(apart), 1e-9)))
  }
  place
}

#' Grows as edges pass close to nodes that are not their ends, and with the edges' length
#' @noRd
layout_clutter <- function(place, from, to) {
  edge <- place[to] - place[from]
  offset <- -outer(place[from], place, `-`)
  along <- pmin(pmax(Re(offset / edge), 0), 1)
  gap <- Mod(offset - along * edge)
  sum(exp(-(gap / 0.15)^2)) + sum(Mod(edge)) / 2
}
