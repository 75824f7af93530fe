test_that("edge tables go both ways", {
  edges <- data.frame(parent = c("c", "b", "a"), child = c("a", "a", "b"))
  expect_identical(as.data.frame(parental_graph(three_series)), edges)
  expect_identical(as.list(parental_graph(edges)), three_series)
  renamed <- data.frame(to = factor(edges$child), weight = 1, from = edges$parent)
  expect_identical(as.list(parental_graph(renamed)), three_series)
})

test_that("igraphs go both ways, with arrows from parent to child", {
  skip_if_not_installed("igraph")
  graph <- parental_graph(three_series, series = letters[1:4])
  arrows <- igraph::as.igraph(graph)
  expect_identical(igraph::as_edgelist(arrows)[1, ], c("c", "a"))
  expect_identical(parental_graph(arrows), graph)
  expect_identical(graph_parents(igraph::make_graph(1:2), c("x", "y")), list(integer(0), 1L))
  expect_error(parental_graph(igraph::make_ring(3)), "directed", class = "sgdlm_error")
  expect_false(is_graph_list(arrows))
  expect_true(is_graph_list(list(arrows)))
})

test_that("printing lists the parents, and cuts a long graph short", {
  expect_output(print(parental_graph(three_series)), "3 series, 3 edges\n  a <- c, b\n  b <- a$")
  expect_output(print(parental_graph(data.frame(from = 0, to = 1:25))), "and 5 more$")
})
