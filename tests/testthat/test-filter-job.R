test_that("a zero pivot is handled, and a singular system is named", {
  # Every pair is singular, and the whole is not.
  states <- rep(list(list(m = c(0, 1, 1), M = diag(1e-3, 3), n = 30, s = 1)), 3)
  parents <- list(2:3, c(1L, 3L), 1:2)
  naive <- lapply(states, reference_update, c(1, 0, 0), 0)
  fit <- step_from(states, c(0, 0, 0), parents, "analytic")
  expect_equal(bare_states(fit), reference_analytic(naive, parents)$states)

  singular <- list(cycle_state(1, 0.1), cycle_state(1, 0.1))
  singular <- lapply(singular, function(state) replace(state, "m", list(c(0, 1))))
  expect_refusal(
    step_from(singular, c(0, 0), list(2L, 1L), "analytic"), "singular at time 1, near series"
  )
  sampled <- step_from(singular, c(0, 0), list(2L, 1L), "auto", 2e5)
  expect_lt(
    max(abs(cycle_summary(sampled) - quadrature_summary(cycle_quadrature(singular, c(0, 0))))), 0.01
  )
})

test_that("results do not depend on threads, and seeds behave", {
  data <- head_data(gdp_data(), 10)
  data$values[6, c(1, 5)] <- NA
  fit <- function(...) sgdlm(data, gdp_graph(7), gdp_spec(), draws = 3001, ...)
  for (method in c("auto", "importance")) {
    one <- suppressWarnings(fit(method, seed = 1, threads = 1))
    expect_identical(suppressWarnings(fit(method, seed = 1, threads = 2)), one)
  }
  set.seed(7)
  before <- .Random.seed
  expect_false(identical(logLik(fit(seed = 1)), logLik(fit(seed = 2))))
  expect_identical(.Random.seed, before)
  first <- fit()
  expect_false(identical(logLik(fit()), logLik(first)))
  set.seed(7)
  expect_identical(fit(), first)
})

test_that("a remembered plan serves only the graph that it was made for", {
  set.seed(6)
  y <- noise_panel(2, 70)
  ring <- lapply(1:70, function(j) as.integer((j + 0:3) %% 70 + 1))
  # More graphs than are remembered, which differ in one edge.
  graphs <- lapply(10:19, function(k) replace(ring, 1, list(c(2:4, k))))
  prior <- replace(model_prior, "coef_var", 0.01)
  log_preds <- function(parents) {
    fit <- sgdlm(y, named_parents(parents), model_spec(prior = prior), "analytic", seed = 1)
    unname(fit$report[, "log_pred"])
  }
  first <- lapply(graphs, log_preds)
  expect_identical(rev(lapply(rev(graphs), log_preds)), first)
  for (k in c(2, 10)) {
    plain <- reference_filter(
      y, matrix(1, 2), graphs[[k]], function(j, d) prior_state(j, d, prior), uniform_discount(1),
      "analytic"
    )
    expect_equal(first[[k]], plain$log_pred, tolerance = 1e-10)
  }
})
