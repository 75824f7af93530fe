test_that("oecd_graph has the structure that the paper states", {
  parents <- as.list(oecd_graph)
  expect_named(parents, unique(oecd_gdp$country))
  expect_identical(parents[c("DEU", "NOR")], list(DEU = c("BEL", "USA"), NOR = "FRA"))
  expect_identical(sum(lengths(parents)), 25L)
  found <- graph_structure(oecd_graph)
  sets <- vapply(found$parental_sets, function(set) toString(sort(set)), "")
  expect_mapequal(
    stats::setNames(found$set_ranks, sets),
    c(DEU = 1, FRA = 1, "AUS, GBR" = 1, "DNK, ESP" = 1, "AUT, BEL, USA" = 3)
  )
  expect_false(found$acyclic)
  expect_false(found$decomposable)
})

test_that("its moral graph is one edge from decomposable, or two more", {
  skip_if_not_installed("igraph")
  moral <- igraph::graph_from_adjacency_matrix(graph_structure(oecd_graph)$moral, "undirected")
  is_chordal <- function(graph) igraph::is_chordal(graph)$chordal
  fewer <- lapply(seq_len(igraph::ecount(moral)), igraph::delete_edges, graph = moral)
  expect_true(any(vapply(fewer, is_chordal, NA)))
  absent <- asplit(igraph::as_edgelist(igraph::complementer(moral)), 1)
  more <- lapply(absent, igraph::add_edges, graph = moral)
  expect_false(any(vapply(more, is_chordal, NA)))
  expect_length(igraph::is_chordal(moral, fillin = TRUE)$fillin, 2 * 2)
})
