test_that("a step with everything missing returns the prior", {
  y <- small_panel()
  y[10, ] <- NA
  for (method in c("auto", "analytic", "importance")) {
    fit <- quietly(sgdlm(y, 1 - diag(4), model_spec(0.9, lags = 1), method, 1000, seed = 1))
    prior <- lapply(bare_states(fit, 9), reference_evolve, 2, uniform_discount(0.9))
    expect_equal(bare_states(fit, 10), prior, tolerance = 1e-12)
    expect_identical(diagnostics(fit)$log_pred[9], 0)
  }
})

test_that("a missing series with no observed descendant learns nothing and moves nothing", {
  y <- small_panel()
  graph <- list(s01 = "s02", s02 = "s03", s03 = "s02")
  whole <- sgdlm(y, graph, model_spec(0.9), "analytic")
  y[26, 1] <- NA
  fit <- quietly(sgdlm(y, graph, model_spec(0.9), "analytic"))
  expect_equal(bare_states(fit)[-1], bare_states(whole)[-1])
  expect_equal(
    bare_states(fit)[[1]], reference_evolve(bare_states(fit, 25)[[1]], 1, uniform_discount(0.9))
  )
  expect_identical(diagnostics(fit)$ess[26], NA_real_)
})

test_that("a missing value on a 2-cycle agrees with quadrature, by every method", {
  angle <- (seq_len(150) - 0.5) / 150 * pi - pi / 2
  cases <- list(
    list(cycle_state(0.5, 0.03, 12), cycle_state(0.5, 0.03, 12)),
    list(cycle_state(0.9, 0.5), cycle_state(0.6, 0.5))
  )
  for (states in cases) {
    for (gap in 1:2) {
      moments <- rowSums(vapply(2 * tan(angle), function(value) {
        cycle_quadrature(states, replace(c(1.5, 1.5), gap, value), 200) * (2 + value^2 / 2) * pi /
          150
      }, numeric(3)))
      for (method in c("auto", "importance")) {
        fit <- step_from(states, replace(c(1.5, 1.5), gap, NA), list(2L, 1L), method, 4e5)
        expect_lt(max(abs(cycle_summary(fit) - quadrature_summary(moments))), 0.01)
      }
    }
  }
})

test_that("an uninformative child leaves a missing cycle at its prior, which needs the 1 / g", {
  deaf <- list(m = c(0, 0), M = diag(c(1, 1e-12)), n = 10, s = 1)
  states <- list(cycle_state(0.5, 0.04, 20), cycle_state(0.5, 0.04, 20), deaf)
  for (method in c("analytic", "importance")) {
    fit <- step_from(states, c(NA, NA, 0.3), list(2L, 1L, 1L), method, 4e5)
    expect_lt(max(abs(states(fit)$s01$m - states[[1]]$m)), 0.004)
    expect_equal(bare_states(fit)[[2]][-1], states[[2]][-1], tolerance = 0.02)
    expect_lt(abs(logLik(fit) - reference_log_t(deaf, c(1, 0), 0.3)), 0.005)
  }
})

test_that("several missing values agree with the paper's weighting of prior draws, in plain R", {
  set.seed(1)
  parents <- list(c(2L, 4L), 1L, c(1L, 2L), c(3L, 5L), integer())
  states <- lapply(lengths(parents), function(k) {
    list(m = c(0.1, rep(0.3, k)), M = diag(c(0.3, rep(0.03, k)), k + 1), n = 12, s = 1)
  })
  y <- c(NA, NA, 1.5, -0.5, 0.8)
  drawn <- lapply(states, reference_draw, 3e5)
  # The missing values come from a wide normal, so nothing here resembles the package's proposal.
  values <- cbind(matrix(rnorm(6e5, 0.5, 2.5), ncol = 2), matrix(y[3:5], 3e5, 3, byrow = TRUE))
  log_weight <- reference_log_det(reference_gamma(drawn, states, parents), parents) -
    rowSums(dnorm(values[, 1:2], 0.5, 2.5, log = TRUE))
  for (j in 1:5) {
    mean <- rowSums(drawn[[j]]$theta * cbind(1, values[, parents[[j]]]))
    log_weight <- log_weight + dnorm(values[, j], mean, drawn[[j]]$lambda^-0.5, log = TRUE)
  }
  truth <- lapply(drawn, reference_decouple, prop.table(exp(log_weight)))
  for (method in c("auto", "importance")) {
    fit <- step_from(states, y, parents, method, 2e5)
    expect_lt(mean_gap(bare_states(fit), truth), 0.025)
    expect_lt(abs(logLik(fit) - log(mean(exp(log_weight)))), 0.02)
  }
})

test_that("a missing lag is integrated out", {
  # Known parameters make this an AR(1) with a two-step forecast.
  prior <- sgdlm_prior(intercept = 0, intercept_var = 1e-12, df = 1e7, variance = 1)
  spec <- sgdlm_spec(prior = prior, discount = sgdlm_discount(1, 1, 1), persistence = 0.8)
  fit <- quietly(sgdlm(c(1, 2, NA, 0.5, 1), spec = spec, draws = 1e5, seed = 1))
  exact <- c(
    dnorm(2, 0.8, log = TRUE), 0, dnorm(0.5, 0.64 * 2, sqrt(1.64), TRUE), dnorm(1, 0.4, log = TRUE)
  )
  expect_lt(max(abs(diagnostics(fit)$log_pred - exact)), 0.005)
})

test_that("in a large component the linearised determinant agrees with quadrature", {
  set.seed(2)
  parents <- lapply(1:70, function(j) as.integer(c(j %% 70 + 1, (j - 2) %% 70 + 1)))
  states <- rep(list(list(m = c(0, 0.35, 0.35), M = diag(0.01, 3), n = 20, s = 1)), 70)
  y <- replace(rnorm(70), 5, NA)
  nodes <- lapply(seq(-7, 7, by = 0.25), function(value) {
    prior <- function(j, dimension) states[[j]]
    reference_filter(
      t(replace(y, 5, value)), matrix(1), parents, prior, uniform_discount(1), "analytic"
    )
  })
  mass <- 0.25 * exp(vapply(nodes, `[[`, 0, "log_pred"))
  fit <- step_from(states, y, parents, "auto", 1e5)
  expect_gt(diagnostics(fit)$ess, 0.9)
  expect_lt(abs(logLik(fit) - log(sum(mass))), 0.005)
  for (j in 3:7) {
    sums <- vapply(nodes, function(node) {
      c(1, node$states[[1]][[j]]$m) / node$states[[1]][[j]]$s
    }, numeric(4)) %*% mass
    expect_lt(max(abs(states(fit)[[j]]$m - sums[-1] / sums[1])) / 0.1, 0.01)
  }
})

test_that("any pattern of gaps gives a proper fit", {
  set.seed(3)
  for (case in 1:15) {
    q <- sample(2:6, 1)
    y <- noise_panel(40, q) + rnorm(40)
    y[runif(length(y)) < runif(1, 0, 0.3)] <- NA
    y[seq_len(sample(0:20, 1)), 1] <- NA
    y[41 - seq_len(sample(0:20, 1)), 2] <- NA
    spec <- sgdlm_spec(
      lags = sample(list(NULL, 1:2, "s01"), 1)[[1]], persistence = sample(c(0, 0.5), 1)
    )
    graph <- named_parents(random_parents(q, sample(0:2, 1)))
    fit <- suppressWarnings(quietly(sgdlm(y, graph, spec, draws = 1000, seed = case)))
    expect_true(is.finite(logLik(fit)))
    for (state in states(fit)) expect_gt(min(eigen(state$M)$values, state$s, state$n), 0)
  }
})

test_that("a series that is long absent stops being discounted", {
  y <- rbind(small_panel(), noise_panel(400, 4))
  y[27:426, 1] <- NA
  fit <- quietly(sgdlm(y, spec = model_spec(0.9)))
  expect_equal(states(fit)$s01$n, 2)
  expect_equal(c(states(fit)$s01$M / states(fit, 26)$s01$M), 0.9^-29)
})
