test_that("dropping a parent gives the fit that never had it", {
  y <- linked_panel()
  both <- sgdlm(y[1:80, ], list(s01 = c("s03", "s02", "s04")), model_spec())
  changed <- update(both, y[81:120, ], graph = list(s01 = c("s04", "s02")))
  expect_equal(states(changed), states(sgdlm(y, list(s01 = c("s04", "s02")), model_spec())))
  expect_equal(states(changed, 80), states(both))
})

test_that("a new parent leaves the regression on the old ones as it was, and is learnt", {
  y <- linked_panel(600)
  fit <- sgdlm(y[1:100, ], list(s01 = "s03"), sgdlm_spec(discount = sgdlm_discount(1, 1, 1)))
  old <- states(fit)$s01
  new <- fit_equations(change_graph(fit, list(s01 = c("s03", "s02"))))[[1]]$state
  implied <- unname(cbind(diag(2), coef(lm(y[1:100, 2] ~ y[1:100, 3]))))
  # The regression on the old terms starts from a wide prior, not a flat one.
  expect_equal(c(implied %*% new$m), unname(old$m), tolerance = 1e-6)
  expect_equal(implied %*% new$M %*% t(implied), unname(old$M) * new$s / old$s, tolerance = 1e-4)
  later <- states(update(fit, y[101:600, ], graph = list(s01 = c("s03", "s02"))))$s01
  expect_lt(max(abs(later$m - coef(lm(y[, 1] ~ y[, 3:2]))) / sqrt(diag(later$M))), 1)
})

test_that("a graph can change beside missing values, persistence and a short history", {
  y <- apply(linked_panel() - 5, 2, cumsum)
  y[80, 2:3] <- NA
  specs <- list(
    sgdlm_spec(persistence = by_series(s01 = 1, .default = 0), trend = TRUE),
    sgdlm_spec(lags = 1, drift = sgdlm_drift(0.1, parents = 0.01), tails = 5)
  )
  for (history in c(1, Inf)) {
    fit <- quietly(
      sgdlm_bma(y[1:80, ], list(s01 = "s03"), specs, draws = 200, seed = 1, history = history)
    )
    # The old graph knew little of the missing parent, so its draws are weighted unevenly.
    fit <- suppressWarnings(
      update(fit, y[81:120, ], graph = list(s01 = "s02", s04 = "s01")),
      classes = "sgdlm_warning_ess"
    )
    slope <- states(fit, model = 1)$s01
    expect_lt(abs(slope$m[["s02"]] - 1.3), 3 * sqrt(slope$M["s02", "s02"]))
  }
})
