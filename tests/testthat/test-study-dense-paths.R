law_study <- function(..., common = 0, never_negative = FALSE) {
  law <- utils::modifyList(list(
    centre = rep(1, 6), size = rep(1, 6), gap = numeric(6), deviation = c(1, 0.5, 0.7, 0.2),
    never_negative = never_negative
  ), list(...))
  list(
    dense = list(laws = list(law, law), common = common), start = c(10L, 10L),
    data = list(transform = "none"), settings = list(control = list(draws = 40001L, seed = 1L))
  )
}

test_that("paths have the covariance and the tails of their law", {
  study <- law_study(size = 1:6 / 3, gap = c(0, 0, 1, 1, 0, 0))
  law <- study$dense$laws[[1]]
  steps <- 1:6
  shape <- diag(6) + 0.25 * outer(steps, steps, pmin) + 0.49 + 0.04 * outer(steps, steps)
  shape <- shape * tcrossprod(law$size) + tcrossprod(law$gap)
  errors <- dense_paths(study, 1) - 1
  for (contrast in list(rep(1, 6), c(1, 0, 0, 0, 0, 0), c(0, 0, 1, 0, 0, -1))) {
    z <- errors %*% contrast / sqrt(sum(contrast * shape %*% contrast))
    expect_lt(uniform_distance(pt(z[1:20000], calibration_rules$df)), 1.95)
  }
})

test_that("treated series' paths are as correlated as the study says", {
  for (common in c(0, 0.4)) {
    study <- law_study(common = common)
    above <- function(j) rowMeans(dense_paths(study, j)) > 1
    same_sign <- mean(above(1) == above(2))
    expect_lt(abs(same_sign - 0.5 - asin(common) / pi), 0.015)
  }
})

test_that("paths of a series that is never negative keep their mean and spread", {
  centre <- c(0.6, 1, 2, 5, 10, 50)
  free <- dense_paths(law_study(centre = centre), 1)
  floored <- dense_paths(law_study(centre = centre, never_negative = TRUE), 1)
  expect_gte(min(floored), 0)
  expect_lt(max(abs(colMeans(floored) / centre - 1)), 0.05)
  expect_lt(max(abs(apply(floored, 2, sd) / apply(free, 2, sd) - 1)), 0.06)
})

test_that("changes are those of the same paths as levels", {
  set.seed(1)
  y <- walk_panel(5, 20)
  study <- bare_study(sgdlm_data(y, transform = "log_diff"), 16)
  expect_equal(
    untransform(dense_outcomes(study, 1, "model"), "log_diff", y[[15, 1]]),
    dense_outcomes(study, 1, "original")
  )
})
