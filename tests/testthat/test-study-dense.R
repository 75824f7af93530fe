test_that("treated outcomes after the intervention reach neither weights nor calibration", {
  set.seed(1)
  y <- factor_panel(7, 30)
  y[c(4, 40, 88, 170)] <- NA
  # With four controls, and with none, where later series are the parents of earlier ones.
  for (start in list(c(18, 18, 24), c(18, 20, 22, 24, 26, 28, 29))) {
    changed <- y
    for (j in seq_along(start)) changed[start[j]:30, j] <- c(NA, -1e4 * runif(30 - start[j]))
    expect_identical(bare_study(changed, start)$dense, bare_study(y, start)$dense)
  }
})

test_that("an effect of any size or shape is recovered exactly as it was added", {
  set.seed(2)
  y <- factor_panel(8, 30)
  effects <- function(added) {
    y[21:30, 1] <- y[21:30, 1] + added
    causal_effects(counterfactual(y, 21, "s01", draws = 200, seed = 1))$estimate
  }
  none <- effects(0)
  for (added in list(rep(0.1, 10), rep(1e4, 10), -(1:10))) {
    expect_equal(effects(added) - none, added)
  }
})

test_that("results scale with the data, and ignore the order of the controls", {
  set.seed(3)
  y <- factor_panel(8, 30)
  plain <- bare_effect(bare_study(y, 21))
  for (unit in c(1e-8, 1e8)) {
    expect_equal(bare_effect(bare_study(y * unit, 21)) / unit, plain, tolerance = 1e-6)
  }
  expect_equal(bare_effect(bare_study(y[, c(1, 8:2)], 21)), plain, tolerance = 1e-6)
})

test_that("intervals cover, alone and pooled, and own units cost little accuracy", {
  set.seed(4)
  found <- replicate(40, {
    y <- factor_panel(25, 24)
    study <- bare_study(y, rep(19, 3))
    one <- bare_effect(study)
    pooled <- bare_effect(study, pool = TRUE)
    apart <- bare_study(y * rep(c(1, 10^runif(24, -6, 6)), each = 24), rep(19, 3))
    c(prod(one[-2]) < 0, prod(pooled[-2]) < 0, one[2]^2, bare_effect(apart)[2]^2)
  })
  found <- rowMeans(found)
  expect_gt(min(found[1:2]), 0.77)
  expect_lt(sqrt(found[4] / found[3]), 1.25)
})

test_that("shocks that treated series share are found", {
  set.seed(5)
  noise <- matrix(rnorm(2000), 200)
  expect_lt(common_share(noise), 0.02)
  expect_equal(common_share(noise + rnorm(200)), 0.5, tolerance = 0.15)
})

test_that("an update is the study of all the data, on any number of threads", {
  set.seed(6)
  y <- factor_panel(30, 30)
  study <- function(y, ...) counterfactual(y, 21, "s01", draws = 200, seed = 1, ...)
  expect_identical(update(study(y[1:24, ]), y[25:30, ])$dense, study(y, threads = 2)$dense)
})

test_that("`parents` and `spec` decide between the dense model and the sparse search", {
  y <- small_panel()
  study <- function(...) counterfactual(y, 21, "s01", draws = 200, seed = 1, ...)
  lagged <- sgdlm_spec(lags = 1)
  persistences <- function(x) vapply(x$cfm$fits, function(fit) fit$model$persistence[1], 0)
  expect_false(is_dense(study(graph = list(s01 = "s02"), parents = "dense")))
  expect_gt(max(persistences(study(spec = lagged))), 0)
  expect_identical(max(persistences(study(spec = lagged, parents = "sparse"))), 0)
  expect_refusal(study(spec = lagged, parents = "dense"), "may set `xreg`")
  expect_refusal(study(parents = "many"), "parents")
  long <- rbind(y, y[rep(1:26, 40), ])
  expect_refusal(counterfactual(long, 21, "s01", draws = 1e7), "draws", "sgdlm_error_limit")
  for (unit in c(1e-200, 1e140)) expect_refusal(bare_study(y * unit, 21), "Rescale")
  altered <- study()
  altered$dense$laws[[1]]$centre <- 1
  expect_refusal(causal_effects(altered), "altered")
})
