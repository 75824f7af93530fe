# Where things lie in a model. A series' state is n, s, m, then the lower triangle of M by rows;
# the states lie end to end.

state_sizes <- function(dim) {
  2 + dim * (dim + 3) / 2
}

#' Where things lie in the states
#' @param dim Integer: each series' number of terms.
#' @return A list of positions, from 1: `df` and `variance` per series; `mean`, `diagonal` and
#'   `first_column` per term; each term's `child`; and the `size` of all the states.
#' @noRd
state_layout <- function(dim) {
  sizes <- state_sizes(dim)
  at <- cumsum(sizes) - sizes
  child <- rep.int(seq_along(dim), dim)
  k <- sequence(dim)
  first_column <- (at + 2 + dim)[child] + k * (k - 1) / 2 + 1
  list(
    df = at + 1, variance = at + 2, mean = at[child] + 2 + k, diagonal = first_column + k - 1,
    first_column = first_column, child = child, size = sum(sizes)
  )
}

#' Each series' parents in a model
#' @return A list of integer vectors.
#' @noRd
model_parents <- function(model) {
  edge <- model$lag == 0L
  child <- rep.int(seq_along(model$dim), model$dim)
  group_by_node(model$source[edge] + 1L, child[edge], length(model$dim))
}

#' The edges of a model
#' @return A list of integer vectors with an entry per edge: its `child` and `parent`, its `term`
#'   among all terms, and its `column` among the child's.
#' @noRd
model_edges <- function(model) {
  term <- which(model$lag == 0L)
  list(
    child = rep.int(seq_along(model$dim), model$dim)[term], parent = model$source[term] + 1L,
    term = term, column = sequence(model$dim)[term]
  )
}
