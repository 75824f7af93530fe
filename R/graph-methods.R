#' Say which series are simultaneous parents of which
#'
#' Each series is regressed on the same-time values of its parents. The graph
#' is directed and may have cycles. Any `graph` argument in the package also
#' takes the forms of `x` directly.
#'
#' @param x The graph, as one of:
#'   * a named list of parents, such as `list(DEU = c("BEL", "USA"))`. `NULL` or
#'     `character(0)` means no parents, and `list()` or `NULL` no edges at all;
#'   * a square logical or numeric matrix whose row `j` is non-zero at the
#'     parents of series `j`. Rows and columns are matched by name. With no
#'     names they are taken to be in the order of the data's series;
#'   * a data frame of edges, with columns `parent` and `child`, or `from` and
#'     `to`;
#'   * a directed igraph whose arrows run from parent to child.
#'
#'   For the methods, a `parental_graph`.
#' @param series Character vector: all the series, in order. By default, those
#'   that `x` mentions. A series that `x` leaves out has no parents.
#' @param ... Unused.
#' @return A `parental_graph`: a list whose `parents` field holds a character
#'   vector for each series. `as.list()` gives that field, `as.matrix()` a
#'   logical adjacency matrix, `as.data.frame()` the columns `parent` and
#'   `child`, and `igraph::as.igraph()` a directed igraph.
#' @seealso [graph_structure()] for what a graph implies.
#' @examples
#' graph <- parental_graph(list(DEU = c("BEL", "USA"), BEL = "DEU"))
#' graph
#' as.matrix(graph)
#' parental_graph(data.frame(parent = "USA", child = c("DEU", "JPN")))
#' @export
parental_graph <- function(x, series = NULL) {
  graph <- as_graph(x, "x")
  if (is.null(series)) {
    return(graph)
  }
  if (!is.atomic(series)) stop_sgdlm("`series` must be names, not ", describe(series), ".")
  series <- check_node_names(as_names(series), "series")
  graph_from_parents(graph_parents(graph, series, "x"), series)
}

#' @param parents Named list of character vectors.
#' @param positional Flag: whether the names only number the data's series.
#' @noRd
new_graph <- function(parents, positional = FALSE) {
  new_object(list(parents = parents, positional = positional), "parental_graph")
}

#' Each series' parents, by position
#' @param graph A graph in any form that `parental_graph()` takes.
#' @param series Character: the data's series.
#' @param arg String: the argument's name.
#' @return An unnamed list of integer vectors, one per series.
#' @noRd
graph_parents <- function(graph, series, arg = "graph") {
  graph <- as_graph(graph, arg)
  parents <- .subset2(graph, "parents")
  if (isTRUE(.subset2(graph, "positional"))) {
    if (length(parents) != length(series)) {
      stop_sgdlm(
        "`", arg, "` has no names, so it needs one row or vertex for each of the ",
        length(series), " series, not ", length(parents), "."
      )
    }
    series <- names(parents)
  }
  child <- rep.int(match_names(names(parents), series, arg), lengths(parents, use.names = FALSE))
  parent <- match_names(unlist(parents, use.names = FALSE), series, arg)
  check_edges(parent, child, series, arg)
  group_by_node(parent, child, length(series))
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
  if (!is.list(x) || length(x) == 0 || inherits(x, c("parental_graph", "data.frame", "igraph"))) {
    return(FALSE)
  }
  is_graph <- function(item) is.list(item) || length(dim(item)) == 2
  any(vapply(x, is_graph, NA)) || (is.null(names(x)) && all(lengths(x) == 0))
}

#' @rdname parental_graph
#' @export
as.list.parental_graph <- function(x, ...) {
  as_graph(x, "x")$parents
}

#' @rdname parental_graph
#' @export
as.matrix.parental_graph <- function(x, ...) {
  series <- names(as.list(x))
  edges <- as.data.frame(x)
  adjacency <- matrix(FALSE, length(series), length(series))
  adjacency[cbind(match(edges$child, series), match(edges$parent, series))] <- TRUE
  if (!x$positional) dimnames(adjacency) <- list(child = series, parent = series)
  adjacency
}

#' @rdname parental_graph
#' @export
as.data.frame.parental_graph <- function(x, ...) {
  parents <- as.list(x)
  new_table(
    parent = as.character(unlist(parents, use.names = FALSE)),
    child = rep.int(names(parents), lengths(parents))
  )
}

#' @exportS3Method igraph::as.igraph
as.igraph.parental_graph <- function(x, ...) { # nolint: object_name_linter.
  series <- names(as.list(x))
  edges <- as.data.frame(x)
  graph <- igraph::make_empty_graph(length(series), directed = TRUE)
  graph <- igraph::add_edges(graph, match(rbind(edges$parent, edges$child), series))
  if (x$positional) graph else igraph::set_vertex_attr(graph, "name", value = series)
}

#' @export
print.parental_graph <- function(x, ...) {
  parents <- as.list(x)
  children <- parents[lengths(parents) > 0]
  writeLines(c(
    paste0(
      "Parental graph: ", counted(length(parents), "series", "series"), ", ",
      counted(sum(lengths(parents)), "edge")
    ),
    listed_lines(sprintf("%s <- %s", format(names(children)), vapply(children, enumerate, "", 10L)))
  ))
  invisible(x)
}
