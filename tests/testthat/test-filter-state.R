test_that("a state evolved in R gives the core's predictive density", {
  set.seed(1)
  y <- noise_panel(30, 2) + 1:30
  y[25:29, 1] <- NA
  for (form in c("block", "scaled")) {
    spec <- sgdlm_spec(
      trend = TRUE, lags = "s02", season = 4, persistence = by_series(s01 = 0, .default = 0.5),
      discount = sgdlm_discount(0.5, 0.8, 0.6, form), drift = sgdlm_drift(0.1, 0.01, 0.1, 0.1),
      tails = if (form == "block") 5 else Inf
    )
    fit <- quietly(sgdlm(y, list(s01 = "s02"), spec, seed = 1))
    for (row in c(20, 30)) {
      memory <- memory_after(fit, row - 1)
      packed <- split_states(memory$states, fit$model$dim)[[1]]
      state <- unpack_state(packed, fit$model$dim[1])
      expect_identical(pack_state(state), packed)
      state <- evolve_state(state, state_move(fit$model, 1, row, memory$gap[1], state$n))
      x <- c(term_values(fit, row, series_terms(fit$model)[[1]], 0))
      scale <- sqrt(state$s + sum(x * state$M %*% x))
      density <- dt((y[[row, 1]] - sum(x * state$m)) / scale, state$n) / scale
      expect_equal(fit$log_t[match(row, kept_rows(fit)), 1], log(density))
    }
  }
})
