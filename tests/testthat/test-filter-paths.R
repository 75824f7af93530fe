test_that("paths of a regression on controls have the exact multivariate t law", {
  y <- small_panel()
  study <- counterfactual(
    y, 21, "s01", graph = list(s01 = c("s02", "s03")), spec = model_spec(), draws = 1e5, seed = 1
  )
  state <- states(study, 20)$s01
  x <- cbind(1, y[21:26, 2:3])
  total <- colSums(x)
  scale <- sqrt(6 * state$s + drop(total %*% state$M %*% total))
  exact <- sum(y[21:26, 1]) - sum(total * state$m) + scale * qt(c(0.5, 0.05, 0.95), state$n)
  found <- unlist(causal_effects(study, "cumulative")[6, c("estimate", "conf.low", "conf.high")])
  expect_lt(max(abs(found - exact)) / scale, 0.025)
})

test_that("paths are weighted by later controls, as in the exact normal model", {
  # With known parameters: a is AR(1), and b = a + noise sees it. Then a given b is normal.
  prior <- sgdlm_prior(
    intercept = 0, intercept_var = 1e-12, coef_var = 1e-12, df = 1e7, variance = 1, parent_share = 1
  )
  spec <- sgdlm_spec(prior = prior, discount = sgdlm_discount(1, 1, 1), persistence = c(a = 0.9))
  y <- cbind(a = c(sin(1:12), numeric(4)), b = c(sin(1:12), 2, -1, 3, 4))
  study <- counterfactual(y, 13, "a", graph = list(b = "a"), spec = spec, draws = 1e5, seed = 1)
  loading <- outer(1:4, 1:4, function(i, j) (i >= j) * 0.9^(i - j))
  precision <- solve(tcrossprod(loading))
  covariance <- solve(precision + diag(4))
  mean <- covariance %*% (precision %*% (0.9^(1:4) * sin(12)) + y[13:16, "b"])
  expect_lt(max(abs(causal_effects(study)$counterfactual - mean)), 0.025)
  total <- causal_effects(study, "cumulative")[4, ]
  expect_equal(
    total$conf.high - total$conf.low, 2 * qnorm(0.95) * sqrt(sum(covariance)), tolerance = 0.02
  )
})
