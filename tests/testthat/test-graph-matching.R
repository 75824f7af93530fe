test_that("the rank falls short of its bound when children crowd on one parent", {
  implied <- graph_structure(list(x = c("a", "b", "c"), y = "a", z = "a"))
  expect_identical(c(implied$rank, implied$rank_bound), c(2L, 3L))
})

test_that("the best cover may pass over a cycle", {
  # The 3-cycle a, b, c blocks both of the 2-cycles, which cover more.
  implied <- graph_structure(list(a = c("c", "d"), b = c("a", "e"), c = "b", d = "a", e = "b"))
  expect_identical(implied$cycle_cover, 4L)
  expect_false(implied$even_cycles)
})
