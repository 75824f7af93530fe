test_that("graphs have no cycles, find a twin, and read no series with many gaps", {
  set.seed(1)
  y <- matrix(rnorm(200 * 40), 200, dimnames = list(NULL, paste0("s", 1:40)))
  y[, 2] <- y[, 1] + 0.3 * y[, 2]
  y[-1, 3] <- y[-200, 4] + y[-1, 3]
  y[1:50, 5] <- NA
  links <- new_links(y, y, logical(40))
  for (member in 1:4) {
    parents <- member_parents(links, member)
    expect_equal(anyDuplicated(strong_components(parents)), 0)
    expect_true(xor(1 %in% parents[[2]], 2 %in% parents[[1]]))
    expect_false(5 %in% unlist(parents))
  }
  leaders <- find_leaders(links, logical(40))
  expect_true("s4" %in% leaders[[3]])
  expect_false("s5" %in% unlist(leaders))
})
