test_that("treated outcomes after the intervention never reach the counterfactual", {
  set.seed(1)
  y <- factor_panel(6, 20)
  start <- c(s01 = 9, s02 = 15)
  changed <- y
  changed[9:20, 1] <- 500 + rnorm(12)
  changed[15:20, 2] <- c(NA, 1:5)
  graphs <- list(list(s01 = "s03", s03 = "s01", s02 = "s01"), list(s04 = "s02", s01 = "s02"))
  settings <- list(
    list(), list(spec = sgdlm_spec(lags = c("s01", "s02"))), list(graph = graphs),
    list(graph = graphs, spec = sgdlm_spec(lags = 1), method = "importance")
  )
  for (setting in settings) {
    studies <- lapply(list(y, changed), function(values) {
      data <- quietly(sgdlm_data(values, transform = "log_diff"))
      suppressWarnings(
        quietly(do.call(counterfactual, c(list(data, start, draws = 500, seed = 1), setting)))
      )
    })
    expect_identical(studies[[2]]$cfm, studies[[1]]$cfm)
    expect_identical(counterfactual_paths(studies[[2]]), counterfactual_paths(studies[[1]]))
  }
})

test_that("the OAM differs from a plain fit by one lowered discount on the treated series", {
  y <- small_panel()
  study <- counterfactual(
    y, 21, "s01", graph = list(s01 = "s02"), spec = model_spec(0.98), draws = 100,
    adapt_volatility = 0.7
  )
  plain <- sgdlm(y, list(s01 = "s02"), model_spec(0.98))
  expect_identical(states(study$oam, 20), states(plain, 20))
  expect_identical(states(study$oam)[-1], states(plain)[-1])
  state <- bare_states(plain, 20)[[1]]
  for (rates in list(
    list(state = 0.5, parents = 0.5, volatility = 0.7, t = 21), c(uniform_discount(0.98), t = 22)
  )) {
    state <- reference_update(
      reference_evolve(state, 1, rates), c(1, y[[rates$t, 2]]), y[[rates$t, 1]]
    )
  }
  expect_equal(bare_states(study$oam, 22)[[1]], state)
})
