set.seed(1)
market <- sector_market(300, 80, sectors = 5)
neighbours <- nearest_parents(market, 8)
probed <- fit_with_inverse("probing", market, neighbours)
exact <- fit_with_inverse("exact", market, neighbours)

test_that("probing follows the exact path on a market with sectors, and says so", {
  errors <- probing_errors(probed, exact)
  expect_lt(errors[["mean"]], 0.01)
  expect_gt(errors[["mean"]], 0)
  expect_lt(errors[["log_pred"]], 0.001)
  expect_equal(unique(diagnostics(probed)$method), "probing")
  expect_equal(unique(diagnostics(exact)$method), "analytic")
  expect_false("mean_error" %in% names(diagnostics(exact)))
})

test_that("the errors that probing reports are of the size of its true errors", {
  steps <- diagnostics(probed)
  ratio <- sqrt(mean((steps$log_pred - diagnostics(exact)$log_pred)^2)) / mean(steps$log_pred_error)
  expect_gt(ratio, 0.1)
  expect_lt(ratio, 5)
  gaps <- Map(function(a, b) {
    sqrt(sum((a$m - b$m) * solve(b$M, a$m - b$m)))
  }, states(probed, 1), states(exact, 1))
  expect_lt(max(unlist(gaps)), 4 * steps$mean_error[1])
  expect_gt(max(unlist(gaps)), steps$mean_error[1] / 4)
})

test_that("probing is the same on any threads, seed, units and cut of the data", {
  rlang::local_options(sgdlm.inverse = "probing")
  early <- sgdlm(market[1:14, ], neighbours, method = "analytic", seed = 2, threads = 2)
  rlang::local_options(sgdlm.inverse = "exact")
  later <- update(early, market[15:20, ], threads = 2)
  expect_identical(states(later), states(probed, 20))
  units <- 2^sample(-60:60, ncol(market), replace = TRUE)
  scaled <- fit_with_inverse("probing", market[1:14, ] * rep(units, each = 14), neighbours)
  expect_equal(diagnostics(scaled)$log_pred + sum(log(units)), diagnostics(early)$log_pred)
})

# A tight prior holds every coefficient at `share / parents`.
held_fit <- function(rule, parents, share, ...) {
  y <- matrix(c(-1, 1), 2, length(parents), dimnames = list(NULL, panel_names(length(parents))))
  prior <- sgdlm_prior(coef_var = 1e-12, parent_share = share, df = 30)
  fit_with_inverse(rule, y, named_parents(parents), sgdlm_spec(prior = prior), ...)
}

test_that("a dominant mode may be near 1 or past it", {
  set.seed(2)
  parents <- random_parents(200, 8)
  for (share in c(0.999, 1.02)) {
    fit <- held_fit("probing", parents, share)
    expect_equal(unique(diagnostics(fit)$method), "probing")
    expect_lt(probing_errors(fit, held_fit("exact", parents, share))[["log_pred"]], 0.001)
  }
})

test_that("where probing fails the step is exact, or past that size refused", {
  set.seed(3)
  parents <- random_parents(200, 3)
  fit <- held_fit("probing", parents, 3.3)
  exact <- held_fit("exact", parents, 3.3)
  expect_equal(unique(diagnostics(fit)$method), "analytic")
  expect_equal(states(fit), states(exact))
  bounds <- function(x) predict(x, draws = 100, seed = 1)$conf.high
  expect_lt(abs(mean(bounds(fit)) / mean(bounds(exact)) - 1), 0.2)
  expect_refusal(
    held_fit("probing", as.list(c(2:5001, 1)), 1.01), "too near singular.* at time 1",
    "sgdlm_error_numerical"
  )
})

test_that("a large component is probed only if its elimination fills in", {
  set.seed(4)
  size <- 6000
  share <- 0.9999
  ring <- held_fit("auto", as.list(c(2:size, 1)), share, method = "auto")
  chain <- held_fit("auto", c(as.list(2:size), list(integer())), share)
  expect_equal(unique(diagnostics(ring)$method), "analytic")
  first <- function(fit) diagnostics(fit)$log_pred[1] - sum(fit$log_t[1, ])
  expect_equal(c(first(ring), first(chain)), c(log(1 - share^size), 0), tolerance = 1e-5)
  y <- noise_panel(3, size)
  linked <- sgdlm(y, named_parents(random_parents(size, 4)), seed = 1)
  expect_equal(unique(diagnostics(linked)$method), "probing")
  expect_true(all(is.finite(predict(linked, draws = 100, seed = 1)$estimate)))
})

test_that("a probed component forecasts and takes missing values as an exact one does", {
  bounds <- function(fit) predict(fit, draws = 2000, seed = 1)$conf.high
  expect_lt(abs(mean(bounds(probed) / bounds(exact)) - 1), 0.05)
  gappy <- replace(market[1:14, ], cbind(13:14, c(5, 9)), NA)
  fits <- lapply(c("probing", "exact"), function(rule) {
    suppressMessages(fit_with_inverse(rule, gappy, neighbours))
  })
  expect_lt(probing_errors(fits[[1]], fits[[2]])[["mean"]], 0.05)
})

test_that("the guard warns of a risky part of a probed component, which it cannot sample", {
  expect_no_warning(fit_with_inverse("probing", market[1:14, ], neighbours, method = "auto"))
  spec <- sgdlm_spec(prior = sgdlm_prior(coef_var = list(y1 = 1e4, .default = 0.02)))
  graph <- replace(neighbours, neighbours$y1[1], "y1")
  expect_warning(
    fit_with_inverse("probing", market[1:3, ], graph, spec, method = "auto"), "too large to sample",
    class = "sgdlm_warning_sign"
  )
})
