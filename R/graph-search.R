# Searches of a directed graph. None recurses, so a long chain of series is safe.
# Throughout, `parents` is as graph_parents() gives it.

#' @return Each series' children: a list of increasing integer vectors.
#' @noRd
graph_children <- function(parents) {
  edges <- edge_ends(parents)
  group_by_node(edges$child, edges$parent, length(parents))
}

#' Strongly connected components
#' @return An integer label per series, from 1 up. No series has a lower label
#'   than one of its parents.
#' @noRd
strong_components <- function(parents) {
  children <- graph_children(parents)
  arrows <- list(count = lengths(children), to = as.integer(unlist(children)) - 1L)
  run_core(.Call(C_components, arrows))
}

#' Breadth-first searches, each over the nodes that no earlier one reached
#' @param neighbours List of integer vectors: where each node leads.
#' @param starts Integer: the nodes to start from, in turn.
#' @return A list of integer vectors by node: `label`, the search that reached
#'   it (0 if none did), and `depth`, its distance from that search's start.
#' @noRd
flood <- function(neighbours, starts) {
  label <- depth <- integer(length(neighbours))
  search <- 0L
  for (frontier in starts) {
    if (label[frontier] > 0L) next
    search <- search + 1L
    level <- 0L
    while (length(frontier) > 0) {
      label[frontier] <- search
      depth[frontier] <- level
      level <- level + 1L
      onward <- unlist(neighbours[frontier], use.names = FALSE)
      frontier <- unique.default(onward[label[onward] == 0L])
    }
  }
  list(label = label, depth = depth)
}

#' Is every cycle of even length?
#'
#' It is when each edge within a component joins an odd depth to an even one.
#' @param cyclic `parents`, less the edges between strong components.
#' @return A flag, or `NA` if there is no cycle.
#' @noRd
all_cycles_even <- function(cyclic) {
  edges <- edge_ends(cyclic)
  if (length(edges$child) == 0) {
    return(NA)
  }
  depth <- flood(cyclic, seq_along(cyclic))$depth
  all((depth[edges$parent] + depth[edges$child]) %% 2L == 1L)
}

#' Is an undirected graph decomposable (chordal)?
#'
#' Maximum cardinality search: it is when each node's visited neighbours all
#' adjoin the latest of them (Tarjan and Yannakakis, 1984).
#' @param adjacent Symmetric logical matrix.
#' @return A flag.
#' @noRd
is_decomposable <- function(adjacent) {
  visited_at <- visited_neighbours <- numeric(nrow(adjacent))
  for (step in seq_len(nrow(adjacent))) {
    node <- which.max(visited_neighbours)
    neighbours <- which(adjacent[, node])
    earlier <- neighbours[visited_at[neighbours] > 0]
    latest <- which.max(visited_at[earlier])
    if (!all(adjacent[earlier[-latest], earlier[latest]])) {
      return(FALSE)
    }
    visited_at[node] <- step
    visited_neighbours[neighbours] <- visited_neighbours[neighbours] + 1
    visited_neighbours[node] <- -Inf
  }
  TRUE
}
