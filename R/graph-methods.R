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
