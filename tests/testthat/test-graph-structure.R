# The coefficients after the leading 1, by Faddeev and LeVerrier: exact for small integers.
characteristic_polynomial <- function(x) {
  coefficients <- numeric(nrow(x))
  product <- x
  for (k in seq_len(nrow(x))) {
    coefficients[k] <- -sum(diag(product)) / k
    product <- x %*% (product + diag(coefficients[k], nrow(x)))
  }
  coefficients
}

# The length of every simple cycle through the start of `path` and no lower node.
cycle_lengths <- function(adjacent, path) {
  onward <- which(adjacent[path[length(path)], ])
  longer <- lapply(setdiff(onward[onward > path[1]], path), function(node) {
    cycle_lengths(adjacent, c(path, node))
  })
  c(if (path[1] %in% onward) length(path), unlist(longer))
}

test_that("a graph with the paper's five parental sets has seven factors", {
  implied <- graph_structure(paper_like_graph())
  sets <- vapply(implied$parental_sets, function(set) paste(sort(set), collapse = " "), "")
  at <- match(c("DEU", "FRA", "AUS GBR", "DNK ESP", "AUT BEL USA"), sets)
  expect_setequal(at, seq_along(sets))
  expect_identical(implied$set_ranks[at], c(1L, 1L, 1L, 1L, 3L))
  expect_identical(implied$set_children[at[3:4]], list("USA", "NOR"))
  expect_identical(c(implied$rank, implied$rank_bound), c(7L, 7L))
  # DEU -> AUT -> FRA -> BEL -> DEU, and USA with GBR.
  expect_identical(c(implied$cycle_cover, implied$zero_eigenvalues), c(6L, 10L))
  expect_true(implied$even_cycles)
  expect_output(print(implied), "7 factors (bound 7) from 5 common parental sets", fixed = TRUE)
  expect_output(print(implied), "all even; disjoint ones cover 6 series) lie in 2", fixed = TRUE)
})

test_that("a collider marries its parents", {
  implied <- graph_structure(list(c = c("a", "b"), d = "c"))
  expect_identical(implied$children, list(c = "d", d = character(0), a = "c", b = "c"))
  expect_identical(implied$parental_sets, list("c", c("a", "b")))
  expect_identical(implied$moral["a", ], c(c = TRUE, d = FALSE, a = FALSE, b = TRUE))
  expect_true(implied$acyclic)
  expect_identical(implied$even_cycles, NA)
  expect_output(print(implied), "No cycles\nZero eigenvalues: 4\nMoral graph: 4 edges, decomp")
})

test_that("graphs without edges or series have no structure", {
  for (size in 0:2) {
    implied <- graph_structure(matrix(0, size, size))
    expect_identical(implied$parental_sets, list())
    expect_identical(c(implied$rank, implied$zero_eigenvalues), c(0L, size))
    expect_length(implied$components, size)
    expect_output(print(implied), "0 factors")
  }
})

test_that("a fit gives its graph, and several graphs are refused", {
  graph <- paper_like_graph()
  expect_identical(graph_structure(new_object(list(graph = graph), "fit")), graph_structure(graph))
  expect_named(graph_structure(list(graph = "a"))$children, c("graph", "a"))
  expect_error(graph_structure(list(graph, graph)), "one graph", class = "sgdlm_error")
})

test_that("ranks, sets and the moral graph agree with linear algebra", {
  set.seed(1)
  reduced <- 0
  for (adjacent in random_adjacencies(rep(c(5, 12, 30), 20))) {
    size <- nrow(adjacent)
    gamma <- adjacent * runif(size^2, 0.5, 1.5)
    rank_of <- function(at) sum(svd(gamma[, as.integer(at), drop = FALSE])$d > 1e-10)
    omega <- crossprod((diag(size) - gamma) * runif(size, 1, 2))
    implied <- graph_structure(adjacent)
    expect_identical(implied$rank, rank_of(seq_len(size)))
    expect_identical(implied$set_ranks, vapply(implied$parental_sets, rank_of, 1L))
    expect_identical(unname(implied$moral), omega != 0 & diag(size) == 0)
    linked <- Reduce(`%*%`, rep(list(crossprod(gamma)), size)) > 0
    sets <- lapply(which(diag(linked)), function(j) as.character(which(linked[, j])))
    expect_identical(implied$parental_sets, unique(sets))
    reduced <- reduced + (implied$rank < implied$rank_bound)
  }
  expect_gt(reduced, 0)
})

test_that("zero eigenvalues and parity agree with the characteristic polynomial and brute force", {
  set.seed(1)
  parities <- NULL
  for (adjacent in random_adjacencies(rep(4:8, 20))) {
    size <- nrow(adjacent)
    # Several sets of entries, since one can cancel by chance.
    polynomials <- replicate(4, characteristic_polynomial(adjacent * sample(12, size^2, TRUE)))
    degree <- max(0L, which(rowSums(polynomials != 0) > 0))
    cycles <- unlist(lapply(seq_len(size), cycle_lengths, adjacent = adjacent))
    implied <- graph_structure(adjacent)
    expect_identical(implied$zero_eigenvalues, size - degree)
    expect_identical(implied$acyclic, is.null(cycles))
    expect_identical(implied$even_cycles, if (is.null(cycles)) NA else all(cycles %% 2 == 0))
    parities <- c(parities, implied$even_cycles)
  }
  expect_setequal(parities, c(TRUE, FALSE, NA))
})
