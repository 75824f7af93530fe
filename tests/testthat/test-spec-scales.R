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

test_that("awkward openings give a result", {
  y <- small_panel()
  y[1:18, 2] <- 0
  y[, 3] <- 1e6 + 1e-4 * y[, 3]
  y[, 4] <- y[, 1]
  fit <- suppressWarnings(sgdlm(y, list(s01 = c("s02", "s03", "s04"), s04 = "s01"), seed = 1))
  expect_true(is.finite(logLik(fit)))
  expect_refusal(sgdlm(small_panel() * 1e-120), "Series \"s01\".* too large or too small")
})
