test_that("the sparse search finds the season, and the one useful control among dozens", {
  set.seed(4)
  y <- noise_panel(36, 45)
  y[, 1] <- 3 * y[, 17] + 3 * cospi(1:36 / 2) + 0.3 * y[, 1]
  found <- summary(counterfactual(
    ts(y, start = 2000, frequency = 4), c(2007, 1), "s01",
    draws = 500, seed = 1, parents = "sparse"
  ))
  expect_identical(found$parents$parent[1], "s17")
  expect_gt(found$parents$probability[1], 0.95)
  expect_match(found$specs$terms[1], "seasons")
})

test_that("the sparse search does not depend on order, names or units", {
  set.seed(6)
  y <- factor_panel(7, 28)
  study <- function(data, treated) {
    counterfactual(data, 21, treated, draws = 2000, seed = 1, parents = "sparse")
  }
  clean <- study(y, c("s01", "s02"))
  scaled <- study(y * rep(c(1e8, 1, 1e-8, 1, 1e8, 1, 1), each = 28), c("s01", "s02"))
  expect_equal(
    causal_effects(scaled)$conf.low / rep(c(1e8, 1), each = 8), causal_effects(clean)$conf.low,
    tolerance = 1e-6
  )
  chosen <- function(x) with(summary(x)$parents, tapply(probability, paste(series, parent), sum))
  expect_equal(chosen(study(y[, 7:1], c("s02", "s01"))), chosen(clean))
  colnames(y)[c(1, 3)] <- c("caf\u00e9 {x} 100%", "`\u65e5\u672c` %s")
  odd <- study(y, colnames(y)[1:2])
  expect_identical(causal_effects(odd)[-1], causal_effects(clean)[-1])
  expect_true(any(grepl(colnames(y)[1], format(odd), fixed = TRUE)))
})
