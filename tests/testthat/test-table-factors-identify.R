test_that("signs hold when two scores of opposite sign are near equal in size", {
  set.seed(4)
  y <- matrix(rnorm(160), 80, dimnames = list(NULL, c("a", "b")))
  fit <- sgdlm(cbind(y, c = y[, 1] - y[, 2] + rnorm(80, sd = 0.3)), list(c = c("a", "b")))
  x <- factors(fit, time = 20:80, draws = 200, seed = 1)
  scores <- split(x$scores$estimate, x$scores$series)
  expect_setequal(abs(scores$a) > abs(scores$b), c(TRUE, FALSE))
  expect_gt(min(scores[[x$sets$founder]]), 0.6)
  expect_lt(max(scores[[setdiff(c("a", "b"), x$sets$founder)]]), -0.6)
})

test_that("factors keep their numbers when their singular values cross", {
  set.seed(5)
  y <- matrix(rnorm(300), 150, dimnames = list(NULL, c("a", "b")))
  children <- cbind(c = seq(0.2, 2, length.out = 150) * y[, 1], d = y[, 2]) + rnorm(300, sd = 0.02)
  spec <- sgdlm_spec(discount = sgdlm_discount(parents = 0.9))
  fit <- sgdlm(cbind(y, children), list(c = "a", d = c("a", "b")), spec)
  x <- factors(fit, time = c(30, 150), level = 0.5, draws = 200, seed = 1)
  d <- matrix(x$singular_values$estimate, 2)
  largest <- function(time) apply(abs(entry_matrix(x, "scores", time)), 2, which.max)
  expect_false(which.max(d[1, ]) == which.max(d[2, ]))
  expect_identical(largest(30), largest(150))
})

test_that("scores and loadings of the GDP factors never turn round between years", {
  x <- factors(sgdlm(gdp_data(), paper_like_graph(), draws = 500, seed = 1), draws = 200, seed = 1)
  for (part in c("scores", "loadings")) {
    by_year <- lapply(1970:2003, entry_matrix, x = x, part = part)
    agreement <- mapply(function(a, b) colSums(a * b), by_year[-1], by_year[-34])
    expect_gt(min(agreement), 0)
  }
})
