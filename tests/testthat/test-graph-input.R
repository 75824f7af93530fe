test_that("a list keeps its parents' order, and gains the series that it only mentions", {
  expect_identical(as.list(parental_graph(three_series[1:2])), three_series)
  given <- list(a = factor(c("c", "b")), b = "a", c = NULL)
  expect_identical(as.list(parental_graph(given)), three_series)
  expect_identical(as.list(parental_graph(list(`7` = 1e5)))[["7"]], "100000")
  expect_named(as.list(parental_graph(three_series, series = c("d", "c", "b", "a"))), letters[4:1])
})

test_that("a graph may have no edges", {
  edges <- data.frame(parent = integer(0), child = integer(0))
  for (x in list(NULL, list(), list(a = NULL), list(a = numeric(0)), edges, matrix(0, 2, 2))) {
    expect_identical(graph_parents(x, c("a", "b")), list(integer(0), integer(0)))
    expect_identical(dim(as.data.frame(parental_graph(x))), c(0L, 2L))
    expect_output(print(parental_graph(x)), "0 edges$")
  }
})

test_that("matrices are matched by name, with a row for each child", {
  gamma <- rbind(a = c(c = 0.3, b = -0.2, a = 0), b = c(0, 0, 1), c = 0)
  expect_identical(as.list(parental_graph(gamma)), three_series)
  expect_identical(as.list(parental_graph(gamma != 0)), three_series)
  expect_equal(as.matrix(parental_graph(three_series))[, 3:1], gamma != 0, ignore_attr = TRUE)
  expect_identical(as.list(parental_graph(cbind(a = 0:1, b = 0)))$b, "a")
})

test_that("a matrix without names follows the order of the data", {
  graph <- parental_graph(rbind(c(0, 1), c(0, 0)))
  expect_identical(graph_parents(graph, c("2", "1")), list(2L, integer(0)))
  expect_identical(as.list(parental_graph(graph, c("x", "y")))$x, "y")
  expect_identical(parental_graph(as.matrix(graph)), graph)
  expect_error(graph_parents(graph, letters[1:3]), "3 series, not 2", class = "sgdlm_error")
})

test_that("positions follow the data's order, and can be turned back", {
  series <- c("d", "c", "b", "a")
  parents <- graph_parents(three_series, series)
  expect_identical(parents, list(integer(0), integer(0), 4L, 2:3))
  expect_identical(graph_from_parents(parents, series), parental_graph(three_series, series))
  expect_error(
    graph_parents(list(DEU = "USB"), c("DEU", "USA")), "Did you mean \"USA\"",
    class = "sgdlm_error_unknown_name"
  )
})

test_that("faults are named, with names left as text", {
  refused <- function(x, message, ...) {
    error <- expect_error(parental_graph(x, ...), class = "sgdlm_error")
    expect_match(conditionMessage(error), message, fixed = TRUE)
  }
  refused(list(`{a} %s` = "{a} %s"), "\"{a} %s\" its own parent")
  refused(diag(2), "\"1\" its own parent")
  refused(list(a = c("b", "b")), "\"b\" twice as a parent of \"a\"")
  refused(list(a = "b", a = "c"), "series \"a\" twice")
  refused(list(a = NA), "(NA) for \"a\"")
  refused(rbind(a = c(0, 0), b = c(NA, 0)), "(NA) for \"b\"")
  refused(data.frame(from = "a", to = c("b", NA)), "(NA) for edge 2")
  refused(list(a = "b", "c"), "empty or NA")
  refused(list("a"), "must name each child")
  refused(list(a = TRUE), "must name the parents of \"a\"")
  refused(list(three_series, three_series), "one graph")
  refused(matrix(0, 2, 3), "2 by 3")
  refused(rbind(a = c(a = 0, c = 0), b = 0), "\"b\", \"c\"")
  refused(data.frame(a = 0, b = 0), "`parent` and `child`")
  refused("a", "named list of parents")
  refused(three_series, "series \"a\" twice", series = c("a", "a"))
})
