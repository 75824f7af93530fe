test_that("refinement ends at a graph that no single edge improves on the joint score", {
  data <- select_series(head_data(gdp_data(), 30), c(1, 2, 4, 5, 7, 15, 16))
  joint <- function(adjacency) {
    edges <- sum(adjacency)
    c(logLik(sgdlm(data, adjacency, gdp_spec(), "analytic"))) + edges * log(1 / 3) +
      (42 - edges) * log(2 / 3)
  }
  screen <- function(...) screen_parents(data, gdp_spec(), expected = 2, keep = 1, ...)[[1]]
  refined <- screen(refine = TRUE)
  adjacency <- as.matrix(refined)
  expect_equal(refined$score, joint(adjacency))
  expect_gt(refined$score, joint(as.matrix(screen())))
  for (cell in which(diag(7) == 0)) {
    expect_lt(joint(replace(adjacency, cell, !adjacency[cell])), refined$score)
  }
})
