test_that("linked nodes lie nearer than the ends of a chain, and none overlap", {
  place <- graph_layout(6, 1:4, 2:5)
  apart <- Mod(outer(place, place, `-`))
  expect_lt(max(apart[cbind(1:4, 2:5)]), apart[1, 5] / 2)
  expect_gt(min(apart[upper.tri(apart)]), 0.5)
})
