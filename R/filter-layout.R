# Where things lie in a model. Its series' states lie end to end, each as src/state.h lays it out.

state_sizes <- function(dim) {
  run_core(.Call(C_state_sizes, list(dim = dim)))
}

#' Where things lie in the states
#' @param dim Integer: each series' number of terms.
#' @return A list of positions, from 1: `df` and `variance` per series; `mean`, `diagonal` and
#'   `first_column` per term; each term's `child`; and the `size` of all the states. A term's
#'   row of M runs from its `first_column` to its `diagonal`.
#' @noRd
state_layout <- function(dim) {
  run_core(.Call(C_state_layout, list(dim = dim)))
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
