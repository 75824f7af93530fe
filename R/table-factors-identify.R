# An SVD leaves the order and signs of factors open. They are fixed once, at an anchor time, and
# carried from there to each neighbouring time through the SVD of the posterior mean of Gamma.
# That SVD is the reference to which the draws at its time are matched.

#' The common parental sets of a model, with their edges
#' @return `parental_sets()`, each with these per edge: its `child` and `parent` within the set, its
#'   `column` in the child's draws, and where its `mean` lies in the states.
#' @noRd
factor_sets <- function(model) {
  sets <- parental_sets(model_parents(model))
  edges <- model_edges(model)
  means <- state_layout(model$dim)$mean[edges$term]
  members <- lapply(sets, `[[`, "parents")
  owner <- rep.int(seq_along(sets), lengths(members))[match(edges$parent, unlist(members))]
  Map(function(set, e) {
    c(set, list(
      child = match(edges$child[e], set$children), parent = match(edges$parent[e], set$parents),
      column = edges$column[e], mean = means[e]
    ))
  }, sets, group_by_node(seq_along(owner), owner, length(sets)))
}

#' The SVD of one set's block of Gamma at the posterior means
#' @return A list: the singular values `d`, descending, and `scores`, parents by factors.
#' @noRd
mean_svd <- function(set, states) {
  block <- matrix(0, length(set$children), length(set$parents))
  block[cbind(set$child, set$parent)] <- states[set$mean]
  parts <- La.svd(block, 0, set$rank)
  list(d = parts$d[seq_len(set$rank)], scores = t(parts$vt))
}

#' Pair columns with rows, the entries that are largest in size first
#' @param x Matrix with no more columns than rows.
#' @return An integer matrix of `row` and `column`, in the order taken.
#' @noRd
greedy_pairs <- function(x) {
  size <- abs(x)
  pairs <- matrix(0L, ncol(x), 2, dimnames = list(NULL, c("row", "column")))
  for (k in seq_len(ncol(x))) {
    at <- which.max(size) - 1L
    pairs[k, ] <- c(at %% nrow(x), at %/% nrow(x)) + 1L
    size[pairs[k, 1], ] <- size[, pairs[k, 2]] <- -1
  }
  pairs
}

#' Give each factor a founder: the parent with the largest score that founds no earlier factor
#' @param reference From `mean_svd()`.
#' @return `reference`, with founders' scores positive; `order`, the column of each factor; and
#'   `founder`, each factor's among the set's parents.
#' @noRd
found_factors <- function(reference) {
  pairs <- greedy_pairs(reference$scores)
  reference$founder <- pairs[, "row"]
  orient(reference, pairs[, "column"], reference$scores[pairs])
}

#' Order and sign a reference to agree with those of a neighbouring time and of the anchor
#'
#' Singular vectors turn into each other as their values pass, so by its neighbour alone a factor
#' would drift away from its founder. By the anchor alone it would flicker at every near tie. So the
#' anchor counts double for the order, and the neighbour double for the sign.
#' @noRd
follow_factors <- function(reference, neighbour, start) {
  cosines <- function(other) crossprod(other$scores[, other$order, drop = FALSE], reference$scores)
  near <- cosines(neighbour)
  far <- cosines(start)
  pairs <- greedy_pairs(2 * abs(far) + abs(near))
  pairs <- pairs[match(seq_len(nrow(pairs)), pairs[, "row"]), , drop = FALSE]
  orient(reference, pairs[, "column"], (far + 2 * near)[pairs])
}

#' @param order Integer: each factor's column.
#' @param agreement Numbers, per factor: negative where its sign is to change.
#' @noRd
orient <- function(reference, order, agreement) {
  flipped <- order[agreement < 0]
  reference$scores[, flipped] <- -reference$scores[, flipped]
  reference$order <- unname(order)
  reference
}

#' The references of all sets at some rows
#' @param anchor Integer: the row at which founders are chosen.
#' @return A list: `by_row`, for each of `rows` a reference per set; and each factor's `founder`.
#' @noRd
factor_references <- function(fit, sets, rows, anchor, runtime) {
  decompose <- function(row) lapply(sets, mean_svd, memory_after(fit, row)$states)
  start <- lapply(decompose(anchor), found_factors)
  by_row <- rep(list(start), length(rows))
  for (end in range(rows, anchor)) {
    latest <- start
    for (row in (anchor:end)[-1]) {
      (runtime$progress %||% identity)(0)
      latest <- Map(follow_factors, decompose(row), latest, start)
      by_row[rows == row] <- list(latest)
    }
  }
  founder <- Map(function(set, reference) set$parents[reference$founder], sets, start)
  list(by_row = by_row, founder = unlist(founder))
}

set_sizes <- function(sets, part) {
  lengths(lapply(sets, `[[`, part))
}

set_ranks <- function(sets) {
  vapply(sets, `[[`, 0L, "rank")
}
