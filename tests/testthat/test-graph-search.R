test_that("a ring of four is not decomposable, but one of three is", {
  expect_false(graph_structure(ring(4))$decomposable)
  expect_true(graph_structure(ring(3))$decomposable)
})

test_that("components and chordality agree with igraph", {
  skip_if_not_installed("igraph")
  set.seed(1)
  verdicts <- NULL
  for (adjacent in random_adjacencies(rep(c(6, 12, 60), 20))) {
    graph <- parental_graph(adjacent)
    label <- strong_components(graph_parents(graph, seq_len(nrow(adjacent))))
    theirs <- igraph::components(igraph::as.igraph(graph), "strong")$membership
    expect_identical(match(label, label), match(theirs, theirs))
    expect_true(all(outer(label, label, ">=")[adjacent]))
    implied <- graph_structure(graph)
    moral <- igraph::graph_from_adjacency_matrix(implied$moral + 0, "undirected")
    expect_identical(implied$decomposable, igraph::is_chordal(moral)$chordal)
    verdicts <- c(verdicts, implied$decomposable)
  }
  expect_setequal(verdicts, c(TRUE, FALSE))
})

test_that("a very long cycle needs no deep recursion", {
  parents <- as.list(c(2:6001, 1L))
  expect_identical(strong_components(parents), rep(1L, 6001))
  expect_identical(cycle_cover(parents), 6001L)
  expect_false(all_cycles_even(parents))
})
