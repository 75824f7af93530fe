test_that("the closed form gives the known figures of the GDP study", {
  for (number in c(1, 7)) {
    fit <- sgdlm(gdp_data(), gdp_graph(number), gdp_spec(), "analytic")
    expect_identical(diagnostics(fit)$time, 1962:2003)
    expect_lt(max(abs(diagnostics(fit)$log_pred - gdp_log_pred[[as.character(number)]])), 1e-6)
  }
  germany <- states(sgdlm(gdp_data(), gdp_graph(1), gdp_spec(), "analytic"), 1989)$DEU
  expect_named(germany$m, c("intercept", "lag1(AUS)", "lag1(NZL)", "AUT", "NLD"))
  expect_lt(
    max(abs(germany$m - c(0.03700078, 0.05274443, -0.13065199, 0.18248472, 0.2434232))), 1e-6
  )
  expect_equal(c(germany$n / 16.24483865, germany$s / 1.445329e-4), c(1, 1), tolerance = 1e-6)
})

test_that("importance sampling agrees with the plain-R version of the paper's algorithm", {
  set.seed(1)
  plain <- gdp_reference(gdp_graph(7), "importance", draws = 40000, years = 4)
  fit <- sgdlm(
    head_data(gdp_data(), 6), gdp_graph(7), gdp_spec(), "importance", 1e5, 1, threads = 2
  )
  # Each mean has a Monte Carlo error of about 0.007 a step.
  expect_lt(mean_gap(bare_states(fit), plain$states[[4]]), 0.05)
  expect_lt(max(abs(diagnostics(fit)$log_pred - plain$log_pred)), 0.06)
  expect_lt(max(abs(diagnostics(fit)$ess_joint - plain$ess)), 0.03)
  for (part in c("n", "s", "M")) {
    ratios <- mapply(function(a, b) {
      sum(diag(as.matrix(a[[part]]))) / sum(diag(as.matrix(b[[part]])))
    }, bare_states(fit), plain$states[[4]])
    expect_lt(max(abs(ratios - 1)), 0.06)
  }
})

test_that("a 2-cycle agrees with quadrature, whether or not its determinant changes sign", {
  y <- c(0.7, -0.4)
  narrow <- list(cycle_state(0.5, 0.02, 20), cycle_state(0.4, 0.02, 20))
  wide <- list(cycle_state(0.9, 0.6), cycle_state(0.7, 0.8))
  error <- function(states, method) {
    fit <- step_from(states, y, list(2L, 1L), method, 4e5)
    max(abs(cycle_summary(fit) - quadrature_summary(cycle_quadrature(states, y))))
  }
  expect_lt(error(narrow, "analytic"), 1e-5)
  expect_lt(error(narrow, "importance"), 0.003)
  expect_lt(error(wide, "importance"), 0.006)
  expect_lt(error(wide, "auto"), 0.006)
  expect_gt(error(wide, "analytic"), 0.1)
})

test_that("without cycles every method is the exact conjugate filter", {
  set.seed(2)
  y <- noise_panel(15, 4)
  for (parents in list(rep(list(integer()), 4), list(c(3L, 2L), 4L, c(2L, 4L), integer()))) {
    exact <- reference_filter(
      y, matrix(1, 15), parents, prior_state, uniform_discount(0.9), "naive"
    )
    for (method in c("auto", "analytic", "importance")) {
      fit <- sgdlm(y, named_parents(parents), model_spec(0.9), method)
      expect_equal(bare_states(fit), exact$states[[15]], tolerance = 1e-12)
      expect_equal(diagnostics(fit)$log_pred, exact$log_pred, tolerance = 1e-12)
      expect_true(all(is.na(diagnostics(fit)$ess)))
    }
  }
})

test_that("with discounts of 1 it is Bayesian linear regression", {
  set.seed(3)
  y <- noise_panel(30, 3)
  fit <- sgdlm(y, list(s01 = c("s02", "s03")), model_spec())
  x <- unname(cbind(1, y[, 2:3]))
  precision <- diag(c(1, 10, 10)) + crossprod(x)
  mean <- solve(precision, crossprod(x, y[, 1]))
  s <- (10 + sum(y[, 1]^2) - drop(crossprod(mean, precision %*% mean))) / 40
  expect_equal(bare_states(fit)[[1]], list(m = c(mean), M = s * solve(precision), n = 40, s = s))
})

test_that("random graphs and both forms of discount match the plain-R closed form", {
  set.seed(4)
  for (case in 1:12) {
    q <- sample(2:9, 1)
    parents <- lapply(random_parents(q, 3), function(at) at[runif(length(at)) < 0.7])
    y <- noise_panel(12, q)
    rates <- list(
      state = runif(q, 0.8, 1), parents = runif(q, 0.8, 1), volatility = runif(q, 0.8, 1),
      form = sample(c("block", "scaled"), q, TRUE)
    )
    discount <- do.call(sgdlm_discount, lapply(rates, stats::setNames, colnames(y)))
    spec <- sgdlm_spec(prior = do.call(sgdlm_prior, model_prior), discount = discount)
    fit <- suppressWarnings(sgdlm(y, named_parents(parents), spec, "analytic"))
    plain <- reference_filter(y, matrix(1, 12), parents, prior_state, rates, "analytic")
    expect_equal(bare_states(fit), plain$states[[12]], tolerance = 1e-9)
    expect_equal(c(logLik(fit)), sum(plain$log_pred), tolerance = 1e-9)
  }
})

test_that("`stable` gives the posterior and evidence of the truncated prior", {
  set.seed(6)
  states <- list(cycle_state(0.8, 0.3), cycle_state(0.8, 0.3))
  y <- c(1, 1.2)
  drawn <- lapply(states, reference_draw, 4e5)
  loop <- drawn[[1]]$theta[, 2] * drawn[[2]]$theta[, 2]
  density <- function(j) dnorm(y[j], drawn[[j]]$theta %*% c(1, y[3 - j]), drawn[[j]]$lambda^-0.5)
  weight <- (abs(1 - loop) * density(1) * density(2))[abs(loop) < 1]
  lambda <- drawn[[1]]$lambda[abs(loop) < 1]
  moments <- colMeans(weight * cbind(1, lambda, lambda * drawn[[1]]$theta[abs(loop) < 1, 2]))
  fit <- step_from(states, y, list(2L, 1L), "auto", 2e5, stable = TRUE)
  expect_lt(max(abs(cycle_summary(fit) - quadrature_summary(moments))), 0.012)
  expect_refusal(sgdlm(gdp_data(), method = "analytic", stable = TRUE), "rejects draws")
})

test_that("reordering the series only reorders a closed-form fit", {
  data <- gdp_data()
  fit <- sgdlm(data, gdp_graph(7), gdp_spec(), "analytic")
  set.seed(8)
  shuffled <- sgdlm(select_series(data, sample(16)), gdp_graph(7), gdp_spec(), "analytic")
  expect_equal(states(shuffled)[colnames(data$values)], states(fit), tolerance = 1e-11)
  expect_equal(diagnostics(shuffled), diagnostics(fit), tolerance = 1e-9)
})

test_that("bad arguments are named", {
  y <- small_panel()
  expect_refusal(sgdlm(y, list(s01 = "s2")), "Did you mean \"s02\"")
  expect_refusal(sgdlm(y, list(s01 = "s01")), "own parent")
  expect_refusal(sgdlm(y, list(list(s01 = "s02"), list())), "sgdlm_bma")
  expect_refusal(sgdlm(y, method = "exact"), "`method` must be one of")
  expect_refusal(sgdlm(y, draws = 5), "`draws` must be a whole number from 100")
  expect_refusal(sgdlm(y, threads = 0), "`threads`")
  expect_refusal(sgdlm(y, seed = 1.5), "`seed`")
  expect_refusal(sgdlm(y, spec = "trend"), "`spec` must be an object of class sgdlm_spec")
  expect_refusal(sgdlm(y, spec = sgdlm_spec(lags = 26)), "needs at least 27")
  expect_identical(conditionCall(rlang::catch_cnd(sgdlm(y, draws = 5))), quote(sgdlm(y, draws = 5)))
})
