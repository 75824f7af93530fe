test_that("column quantiles are R's, with ties, infinities and missing draws", {
  set.seed(1)
  probabilities <- c(0, 0.05, 0.5, 0.5, 0.97, 1)
  for (n in c(1, 2, 7, 1000)) {
    x <- cbind(
      rnorm(n), rpois(n, 1), 3, sort(runif(n)), replace(rnorm(n), 1, Inf), replace(rnorm(n), n, NA)
    )
    expect_equal(
      column_quantiles(x, probabilities),
      t(apply(x, 2, quantile, probabilities, na.rm = TRUE, names = FALSE))
    )
  }
})
