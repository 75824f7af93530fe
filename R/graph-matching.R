# Matchings of the rows of Gamma (children) to its columns (parents). A matching is an integer
# vector that gives each row's column, or 0 where it has none.

#' Grow a matching until it is a largest one
#' @param columns List of integer vectors: the columns that each row may take.
#' @param matched The matching to start from.
#' @return A list: `matched`, and the last `alternating_search()`'s `root` and
#'   `reached_from`.
#' @noRd
maximum_matching <- function(columns, matched = integer(length(columns))) {
  repeat {
    search <- alternating_search(columns, matched)
    if (length(search$ends) == 0) break
    # Paths from different roots share nothing, so all can be flipped together.
    column <- search$ends
    while (length(column) > 0) {
      row <- search$reached_from[column]
      released <- matched[row]
      matched[row] <- column
      column <- released[released > 0L]
    }
  }
  list(matched = matched, root = search$root, reached_from = search$reached_from)
}

#' Search from all unmatched rows at once, along alternating paths
#' @return A list of integer vectors: `root`, the unmatched row that reached
#'   each row, and `reached_from`, the row that reached each column (both 0 if
#'   none did); and `ends`, at most one unmatched column for each root.
#' @noRd
alternating_search <- function(columns, matched) {
  owner <- match(seq_along(columns), matched, nomatch = 0L)
  root <- reached_from <- integer(length(columns))
  rows <- which(matched == 0L)
  root[rows] <- rows
  while (length(rows) > 0) {
    column <- unlist(columns[rows], use.names = FALSE)
    fresh <- reached_from[column] == 0L & !duplicated(column)
    column <- column[fresh]
    reached_from[column] <- rep.int(rows, lengths(columns[rows]))[fresh]
    taken <- column[owner[column] > 0L]
    rows <- owner[taken]
    root[rows] <- root[reached_from[taken]]
  }
  ends <- which(reached_from > 0L & owner == 0L)
  list(root = root, reached_from = reached_from, ends = ends[!duplicated(root[reached_from[ends]])])
}

#' The most nodes that disjoint cycles cover
#'
#' Disjoint cycles are a permutation that sends each node to a parent, at no
#' cost, or to itself, at a cost of 1. The Hungarian method finds the cheapest.
#' @param parents As `graph_parents()` gives it.
#' @return An integer.
#' @noRd
cycle_cover <- function(parents) {
  nodes <- seq_along(parents)
  edges <- edge_ends(parents)
  row <- c(edges$child, nodes)
  column <- c(edges$parent, nodes)
  slack <- as.integer(row == column)
  matched <- integer(length(nodes))
  while (any(matched == 0L)) {
    tight <- slack == 0L
    found <- maximum_matching(group_by_node(column[tight], row[tight], length(nodes)), matched)
    matched <- found$matched
    # Slacks are whole numbers, so a step of 1 in the prices keeps them all non-negative.
    slack <- slack - (found$root[row] > 0L) + (found$reached_from[column] > 0L)
  }
  sum(matched != nodes)
}
