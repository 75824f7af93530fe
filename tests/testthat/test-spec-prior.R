first_prior <- function(fit) {
  fit$history[[2]] <- fit$history[[1]]
  bare_states(fit, diagnostics(fit)$time[1])
}

test_that("the default prior is the one that the help describes", {
  y <- small_panel() + 10
  fit <- sgdlm(y, list(s01 = c("s02", "s03")), sgdlm_spec(prior = sgdlm_prior(parent_share = 1)))
  centre <- unname(colMeans(y[1:12, 1:3]))
  v <- unname(apply(y[1:12, 1:3], 2, var))
  uncentre <- rbind(c(1, -centre[2:3]), cbind(0, diag(2)))
  expect_equal(first_prior(fit)[[1]], list(
    m = drop(uncentre %*% c(centre[1], sqrt(v[1] / v[2:3]) / 2)),
    M = uncentre %*% diag(c(v[1], v[1] / (8 * v[2:3]))) %*% t(uncentre), n = 3, s = v[1] / 2
  ))
})

test_that("later data never reach the default prior", {
  y <- small_panel()
  changed <- y * rep(c(1, 100), c(12, 14))
  spec <- sgdlm_spec(lags = 1, trend = TRUE)
  fits <- lapply(list(y, changed), sgdlm, list(s01 = "s02"), spec)
  expect_identical(states(fits[[1]], 12), states(fits[[2]], 12))
})

test_that("under default priors a change of units changes nothing else", {
  set.seed(1)
  for (case in 1:6) {
    y <- noise_panel(30, 4) + rnorm(30) + 5
    y[sample(60:120, 5)] <- NA
    units <- 10^sample(c(-8, 0, 8), 4, TRUE)
    spec <- sgdlm_spec(lags = "s02", persistence = sample(c(0, 0.5), 1))
    graph <- named_parents(random_parents(4, 2))
    fits <- lapply(list(y, y * rep(units, each = 30)), function(data) {
      suppressWarnings(quietly(sgdlm(data, graph, spec, draws = 1000, seed = 1)))
    })
    expect_equal(
      diagnostics(fits[[2]])[c("ess", "method", "sign_risk")],
      diagnostics(fits[[1]])[c("ess", "method", "sign_risk")], tolerance = 1e-6
    )
    expect_equal(
      c(logLik(fits[[2]])), c(logLik(fits[[1]])) - sum(colSums(!is.na(y[-1, ])) * log(units))
    )
    forecasts <- lapply(fits, predict, h = 2, draws = 500, seed = 1)
    expect_equal(
      forecasts[[2]]$conf.high / rep(units, each = 2), forecasts[[1]]$conf.high, tolerance = 1e-6
    )
  }
})

test_that("`coef_var` may be a vector or a matrix", {
  given <- matrix(c(2, 0.5, 0.5, 1), 2)
  prior_of <- function(coef_var) {
    prior <- by_series(s01 = sgdlm_prior(intercept_var = 3, coef_var = coef_var))
    first_prior(sgdlm(small_panel(), list(s01 = c("s02", "s03")), sgdlm_spec(prior = prior)))[[1]]$M
  }
  expect_equal(prior_of(given), rbind(c(3, 0, 0), cbind(0, given)))
  expect_equal(prior_of(c(4, 5)), diag(3:5))
  expect_refusal(prior_of(1:3), "series \"s01\" has 2 coefficients")
})

test_that("a prior that is not positive definite is refused", {
  expect_refusal(sgdlm_prior(coef_var = matrix(c(1, 2, 2, 1), 2)), "positive definite")
  expect_refusal(sgdlm_prior(coef_var = c(1, -1)), "`coef_var` must be a positive number")
  expect_refusal(sgdlm_prior(intercept_var = 0), "`intercept_var`")
  expect_refusal(sgdlm_prior(df = Inf), "`df`")
  expect_refusal(sgdlm_prior(variance = NA), "`variance`")
})

test_that("awkward openings give a result", {
  y <- small_panel()
  y[1:18, 2] <- 0
  y[, 3] <- 1e6 + 1e-4 * y[, 3]
  y[, 4] <- y[, 1]
  fit <- suppressWarnings(sgdlm(y, list(s01 = c("s02", "s03", "s04"), s04 = "s01"), seed = 1))
  expect_true(is.finite(logLik(fit)))
  expect_refusal(sgdlm(small_panel() * 1e-120), "Series \"s01\".* too large or too small")
})
