test_that("one graph is told from several", {
  single <- list(NULL, list(), three_series, list(a = NULL), diag(2), parental_graph(three_series))
  for (x in single) {
    expect_false(is_graph_list(x))
  }
  expect_false(is_graph_list(data.frame(from = "a", to = "b")))
  several <- list(
    list(three_series), list(none = NULL, some = three_series), list(diag(2)), list(NULL)
  )
  for (x in several) {
    expect_true(is_graph_list(x))
  }
})

test_that("an altered graph is refused", {
  graph <- parental_graph(three_series)
  graph$parents$c <- "c"
  expect_error(graph_parents(graph, letters[1:3]), "own parent", class = "sgdlm_error")
  graph$parents <- NULL
  expect_error(graph_parents(graph, letters[1:3]), class = "sgdlm_error_format")
})
