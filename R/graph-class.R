# A graph holds `parents`, a character vector for each series. Inside the package the same list
# holds positions.

#' @param parents Named list of character vectors.
#' @param positional Flag: whether the names only number the data's series.
#' @noRd
new_graph <- function(parents, positional = FALSE) {
  new_object(list(parents = parents, positional = positional), "parental_graph")
}

#' The unchecked inverse of `graph_parents()`
#' @param parents List of integer vectors, one per series.
#' @param series Character.
#' @return A `parental_graph`.
#' @noRd
graph_from_parents <- function(parents, series) {
  edges <- edge_ends(parents)
  graph_from_edges(edges$parent, edges$child, series)
}

#' @param parent,child Integer: the ends of each edge, as positions in `series`.
#' @noRd
graph_from_edges <- function(parent, child, series, positional = FALSE) {
  parents <- group_by_node(series[parent], child, length(series))
  names(parents) <- series
  new_graph(parents, positional)
}

#' Split values by node, without the cost of `factor()`
#' @param x Vector.
#' @param node Integer from 1 to `size`, one per value.
#' @return An unnamed list of `size` vectors, each in the order of `x`.
#' @noRd
group_by_node <- function(x, node, size) {
  attributes(node) <- list(levels = as.character(seq_len(size)), class = "factor")
  groups <- split.default(x, node)
  names(groups) <- NULL
  groups
}

#' Is this several graphs, rather than one graph's list of parents?
#' @param x The user's `graph` argument.
#' @return A flag.
#' @noRd
is_graph_list <- function(x) {
  single <- c("parental_graph", "adaptive_graph", "data.frame", "igraph")
  if (!is.list(x) || length(x) == 0 || inherits(x, single)) {
    return(FALSE)
  }
  is_graph <- function(item) is.list(item) || length(dim(item)) == 2
  any(vapply(x, is_graph, NA)) || (is.null(names(x)) && all(lengths(x) == 0))
}

#' @return A list of integer vectors `parent` and `child`, an element per edge.
#' @noRd
edge_ends <- function(parents) {
  list(
    parent = as.integer(unlist(parents, use.names = FALSE)),
    child = rep.int(seq_along(parents), lengths(parents))
  )
}
