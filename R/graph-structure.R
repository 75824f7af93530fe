#' What a parental graph implies
#'
#' The pattern of zeros in the matrix \eqn{\Gamma}{Gamma} of parental
#' coefficients fixes the number of factors, the number of zero eigenvalues and
#' the conditional independences between series. The results hold for almost all
#' values of the coefficients, and so for every posterior draw.
#'
#' @param graph A graph in any form that [parental_graph()] takes, or a fit.
#' @return A `graph_structure`, a list of:
#'   * `children`: a named list of each series' children.
#'   * `parental_sets`: the common parental sets, as a list of character
#'     vectors. Series that share a child are in the same set, and series with
#'     no child are in none.
#'   * `set_children`, `set_ranks`: each set's children, and how many factors it
#'     gives.
#'   * `rank_bound`: the sum over the sets of the smaller of the number of
#'     members and the number of children.
#'   * `rank`: the rank of \eqn{\Gamma}{Gamma}, which is the number of factors.
#'     It can fall short of `rank_bound`.
#'   * `components`: the strongly connected components, as a list of character
#'     vectors with ancestors first. Every cycle lies within one of them.
#'   * `acyclic`: whether there is no cycle. If so, filtering is exact.
#'   * `cycle_cover`: the most series that disjoint cycles can cover.
#'   * `zero_eigenvalues`: how many eigenvalues of \eqn{\Gamma}{Gamma} are zero:
#'     the number of series less `cycle_cover`.
#'   * `even_cycles`: whether all cycles have even length, in which case the
#'     other eigenvalues come in pairs of opposite sign. `NA` if there is none.
#'   * `moral`: the moral graph, as a logical matrix that is `TRUE` at the
#'     non-zero off-diagonal entries of the joint precision matrix.
#'   * `decomposable`: whether the moral graph is decomposable (chordal).
#' @references Vrotsos, L. and West, M. (2026). Simultaneous graphical dynamic
#'   modeling, sections 2 and 3 and appendix A. \doi{10.48550/arXiv.2410.06125}
#' @examples
#' implied <- graph_structure(list(DEU = c("BEL", "USA"), BEL = "DEU", NLD = "DEU"))
#' implied
#' implied$moral
#' @export
graph_structure <- function(graph) {
  graph <- as_graph(fitted_graph(graph), "graph")
  series <- names(graph$parents)
  parents <- graph_parents(graph, series)
  named <- function(groups) lapply(groups, function(at) series[at])
  sets <- parental_sets(parents)
  members <- named(lapply(sets, `[[`, "parents"))
  set_children <- named(lapply(sets, `[[`, "children"))
  set_ranks <- vapply(sets, `[[`, 1L, "rank")
  component <- strong_components(parents)
  cyclic <- Map(function(at, own) at[component[at] == own], parents, component)
  cover <- cycle_cover(cyclic)
  moral <- moral_graph(parents)
  decomposable <- is_decomposable(moral)
  dimnames(moral) <- list(series, series)
  new_object(list(
    children = stats::setNames(named(graph_children(parents)), series),
    parental_sets = members,
    set_children = set_children,
    set_ranks = set_ranks,
    rank_bound = sum(pmin(lengths(members), lengths(set_children))),
    rank = sum(set_ranks),
    components = group_by_node(series, component, max(0L, component)),
    acyclic = cover == 0L,
    cycle_cover = cover,
    zero_eigenvalues = length(series) - cover,
    even_cycles = all_cycles_even(cyclic),
    moral = moral,
    decomposable = decomposable
  ), "graph_structure")
}

# A plain list is never a fit, even if one of its series is called "graph".
fitted_graph <- function(x) {
  is_fit <- is.object(x) && is.list(x) && !inherits(x, c("data.frame", "igraph")) &&
    "graph" %in% names(x)
  graph <- if (is_fit) x[["graph"]] else x
  if (is_graph_list(graph) && length(graph) == 1) graph[[1]] else graph
}

#' The common parental sets
#' @param parents As `graph_parents()` gives it.
#' @return A list with an element per set, in the order of their first members:
#'   `parents` and `children`, increasing integer vectors, and `rank`, the
#'   structural rank of that block of Gamma.
#' @noRd
parental_sets <- function(parents) {
  nodes <- seq_along(parents)
  children <- graph_children(parents)
  # Each series appears twice, as a parent and then as a child. The sets are the connected parts.
  neighbours <- c(lapply(children, `+`, length(nodes)), parents)
  label <- flood(neighbours, which(lengths(children) > 0))$label
  count <- max(0L, label)
  by_set <- function(set) group_by_node(nodes[set > 0L], set[set > 0L], count)
  Map(
    list,
    parents = by_set(label[nodes]),
    children = by_set(label[-nodes]),
    rank = tabulate(label[maximum_matching(parents)$matched], count)
  )
}

#' Join each series to its parents, and those to each other
#' @return A symmetric logical matrix, `FALSE` on the diagonal.
#' @noRd
moral_graph <- function(parents) {
  nodes <- seq_along(parents)
  adjacent <- matrix(FALSE, length(nodes), length(nodes))
  for (family in Map(c, nodes, parents)) adjacent[family, family] <- TRUE
  adjacent[cbind(nodes, nodes)] <- FALSE
  adjacent
}

#' @export
print.graph_structure <- function(x, ...) {
  listed <- function(groups) vapply(groups, enumerate, "")
  writeLines(c(
    paste0(
      "Graph structure: ", counted(length(x$children), "series", "series"), ", ",
      counted(sum(lengths(x$children)), "edge")
    ),
    paste0(
      counted(x$rank, "factor"), " (bound ", x$rank_bound, ") from ",
      counted(length(x$parental_sets), "common parental set")
    ),
    listed_lines(sprintf(
      "{%s} -> {%s}: rank %d", listed(x$parental_sets), listed(x$set_children), x$set_ranks
    )),
    describe_cycles(x),
    listed_lines(sprintf("{%s}", listed(x$components[lengths(x$components) > 1]))),
    paste0("Zero eigenvalues: ", x$zero_eigenvalues),
    paste0(
      "Moral graph: ", counted(sum(x$moral) / 2, "edge"), ", ",
      if (!x$decomposable) "not ", "decomposable"
    )
  ))
  invisible(x)
}

describe_cycles <- function(x) {
  if (x$acyclic) {
    return("No cycles")
  }
  paste0(
    "Cycles (", if (x$even_cycles) "all even" else "some odd", "; disjoint ones cover ",
    x$cycle_cover, " series) lie in ", counted(sum(lengths(x$components) > 1), "component")
  )
}
