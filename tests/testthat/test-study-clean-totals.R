totals_among <- function(y, ..., treated = 1L) {
  vapply(find_totals(cbind(y, ...), treated), `[[`, 0, "column") - ncol(y)
}

test_that("sums, means and copies of a treated series are found, rounded or not", {
  y <- walking_panel(7, 40)
  expect_equal(totals_among(y, rowSums(y), round(rowMeans(y), 2)), 1:2)
  expect_equal(totals_among(y, y[, 1] + y[, 4], rowSums(y[, 5:6]), rowSums(y)), c(1, 3))
  expect_equal(totals_among(y, y %*% (1:8 / 36)), 1)
  expect_equal(totals_among(y, 1000 * y[, 1]), 1)
  expect_equal(totals_among(y, rowMeans(y[, 2:4]), treated = 1:2), 1)
  expect_equal(totals_among(y, round(rowMeans(y), 1)), 1)
  expect_equal(totals_among(y[, -8], rowSums(y)), 1)
  y[3:9, 5] <- NA
  expect_equal(totals_among(y, rowMeans(y, na.rm = TRUE)), 1)
})

test_that("they are found with more series than times", {
  y <- walking_panel(8, 20, 40)
  expect_equal(totals_among(y, rowMeans(y)), 1)
  expect_equal(totals_among(y, rowSums(y[, c(1, 9, 17, 30)])), 1)
})

test_that("controls are kept if they only track, or make up, the treated series", {
  y <- walking_panel(9, 40)
  expect_length(totals_among(y, rowSums(y[, -1])), 0)
  expect_length(totals_among(y + 1e4 * 1:40), 0)
  expect_length(totals_among(cbind(y[, 2] + y[, 3], y[, -1])), 0)
  expect_length(totals_among(y, y[, 1] + rnorm(40, sd = 0.1)), 0)
  expect_length(unlist(lapply(4:20, function(n) totals_among(walking_panel(n, n, 12)))), 0)
})
