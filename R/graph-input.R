# Reads each form of graph as its series and edges, and checks those once.

#' @param x A graph in any form that `parental_graph()` takes.
#' @param arg String: the argument's name.
#' @return A `parental_graph`.
#' @noRd
as_graph <- function(x, arg) {
  if (inherits(x, "parental_graph")) {
    parents <- .subset2(check_object(x, "parental_graph", arg), "parents")
    if (!is.list(parents) || is.null(names(parents))) stop_altered(arg, "it has no list of parents")
    return(x)
  }
  if (inherits(x, "adaptive_graph")) {
    stop_sgdlm(
      "`", arg, "` must be a fixed graph here. An adaptive_graph() is for sgdlm(), sgdlm_bma() ",
      "and update()."
    )
  }
  edges <- read_edges(x, arg)
  if (anyNA(edges$parent) || anyNA(edges$child)) {
    at <- which(is.na(edges$parent) | is.na(edges$child))[1]
    place <- if (is.na(edges$child[at])) paste("edge", at) else quoted(edges$child[at])
    stop_sgdlm("`", arg, "` has a missing value (NA) for ", place, ".")
  }
  series <- check_node_names(c(edges$series, setdiff(edges$parent, edges$series)), arg)
  parent <- match(edges$parent, series)
  child <- match(edges$child, series)
  check_edges(parent, child, series, arg)
  graph_from_edges(parent, child, series, isTRUE(edges$positional))
}

#' @return A list of character vectors: `parent` and `child`, one element per
#'   edge, and `series`, which holds at least every child. If the input has no
#'   names, also `positional = TRUE`.
#' @noRd
read_edges <- function(x, arg) {
  if (inherits(x, "igraph")) {
    igraph_edges(x, arg)
  } else if (is.data.frame(x)) {
    table_edges(x, arg)
  } else if (length(dim(x)) == 2) {
    matrix_edges(as.matrix(x), arg)
  } else if (is.null(x) || is.list(x)) {
    list_edges(x, arg)
  } else {
    stop_sgdlm(
      "`", arg, "` must be a named list of parents, an adjacency matrix, a data frame of edges ",
      "or an igraph, not ", describe(x), "."
    )
  }
}

list_edges <- function(x, arg) {
  if (is_graph_list(x)) stop_sgdlm("`", arg, "` must be one graph, not a list of graphs.")
  if (length(x) > 0 && is.null(names(x))) {
    stop_sgdlm("`", arg, "` must name each child, as in `list(DEU = c(\"BEL\", \"USA\"))`.")
  }
  series <- as_names(names(x))
  if (!all(vapply(x, is.character, NA))) x <- Map(parent_names, x, series, arg)
  list(
    series = series,
    parent = as_names(unlist(x, use.names = FALSE)),
    child = rep.int(series, lengths(x))
  )
}

parent_names <- function(x, child, arg) {
  if (length(x) > 0 && (!is.atomic(x) || (is.logical(x) && !anyNA(x)))) {
    stop_sgdlm(
      "`", arg, "` must name the parents of ", quoted(child), ", not give ", describe(x), "."
    )
  }
  as.character(as_names(x))
}

table_edges <- function(x, arg) {
  ends <- Find(function(ends) all(ends %in% names(x)), list(c("parent", "child"), c("from", "to")))
  if (is.null(ends) || !is.atomic(x[[ends[1]]]) || !is.atomic(x[[ends[2]]])) {
    stop_sgdlm(
      "`", arg, "` is a data frame, so it needs columns of names called `parent` and `child`, or ",
      "`from` and `to`. Convert an adjacency table with `as.matrix()`."
    )
  }
  child <- as.character(as_names(x[[ends[2]]]))
  list(series = unique(child), parent = as.character(as_names(x[[ends[1]]])), child = child)
}

matrix_edges <- function(x, arg) {
  if (nrow(x) != ncol(x) || !(is.numeric(x) || is.logical(x))) {
    stop_sgdlm(
      "`", arg, "` must be a square logical or numeric matrix, not a ", nrow(x), " by ", ncol(x),
      " ", mode(x), " one."
    )
  }
  labels <- Filter(Negate(is.null), dimnames(x))
  positional <- length(labels) == 0
  if (positional) labels <- list(as.character(seq_len(nrow(x))))
  rows <- as_names(labels[[1]])
  columns <- check_node_names(as_names(labels[[length(labels)]]), arg)
  if (!setequal(rows, columns)) {
    stop_sgdlm(
      "The rows and columns of `", arg, "` must name the same series. Only one of them has ",
      quoted(c(setdiff(rows, columns), setdiff(columns, rows))), "."
    )
  }
  at <- which(is.na(x) | x != 0, arr.ind = TRUE)
  parent <- replace(columns[at[, 2]], is.na(x[at]), NA)
  list(series = rows, parent = parent, child = rows[at[, 1]], positional = positional)
}

igraph_edges <- function(x, arg) {
  if (!requireNamespace("igraph", quietly = TRUE)) {
    stop_sgdlm("`", arg, "` is an igraph, and reading it needs the igraph package.")
  }
  if (!igraph::is_directed(x)) {
    stop_sgdlm("`", arg, "` must be a directed igraph, with arrows from parent to child.")
  }
  labels <- igraph::vertex_attr(x, "name")
  positional <- is.null(labels)
  series <- as.character(as_names(if (positional) seq_len(igraph::vcount(x)) else labels))
  ends <- igraph::as_edgelist(x, names = FALSE)
  list(
    series = series, parent = series[ends[, 1]], child = series[ends[, 2]], positional = positional
  )
}

check_node_names <- function(series, arg) {
  if (anyNA(series) || !all(nzchar(series))) {
    stop_sgdlm("`", arg, "` has a series whose name is empty or NA.")
  }
  twice <- anyDuplicated(series)
  if (twice > 0) stop_sgdlm("`", arg, "` lists the series ", quoted(series[twice]), " twice.")
  series
}

#' @param parent,child Integer: the ends of each edge, as positions in `series`.
#' @noRd
check_edges <- function(parent, child, series, arg) {
  if (any(parent == child)) {
    stop_sgdlm("`", arg, "` makes ", quoted(series[child[parent == child][1]]), " its own parent.")
  }
  twice <- anyDuplicated.default(parent + as.double(length(series)) * child)
  if (twice > 0) {
    stop_sgdlm(
      "`", arg, "` lists ", quoted(series[parent[twice]]), " twice as a parent of ",
      quoted(series[child[twice]]), "."
    )
  }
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

#' The same for `graph`
#' @noRd
as_graphs <- function(graph) {
  name_items(if (is_graph_list(graph)) graph else list(graph), "graph")
}

#' The parents that an `allowed` or `forbidden` argument names
#' @param unlisted Integer: the value for series that the rule does not mention.
#' @return A list of integer vectors, one per series.
#' @noRd
edge_rule <- function(rule, series, arg, unlisted) {
  edges <- rep(list(unlisted), length(series))
  if (is.null(rule)) {
    return(edges)
  }
  if (is.atomic(rule) && is.null(dim(rule))) {
    return(rep(list(match_names(rule, series, arg)), length(series)))
  }
  parents <- graph_parents(rule, series, arg)
  listed <- if (rlang::is_bare_list(rule)) match(names(rule), series) else seq_along(series)
  replace(edges, listed, parents[listed])
}
