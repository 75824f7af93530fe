test_that("the smoother is dlm's where the models coincide", {
  skip_if_not_installed("dlm")
  y <- switching_panel(40)
  prior <- sgdlm_prior(intercept = 0, intercept_var = 4, coef_var = 2, variance = 0.5, df = 1e9)
  spec <- sgdlm_spec(trend = TRUE, prior = prior, discount = sgdlm_discount(0.9, 0.8, 1))
  fit <- sgdlm(y, list(s01 = "s02"), spec)
  # The discounts imply an innovation at each time, which dlm is given. It evolves once before the
  # first time too, with none.
  evolution <- replace(diag(3), 4, 1)
  noise <- vapply(1:39, function(t) {
    moved <- evolution %*% states(fit, t)$s01$M %*% t(evolution)
    c(moved[c(1, 2, 5)] * (1 / 0.9 - 1), moved[9] * (1 / 0.8 - 1))
  }, numeric(4))
  back <- solve(evolution)
  model <- dlm::dlm(
    m0 = numeric(3), C0 = back %*% diag(c(4, 2, 2)) %*% t(back), FF = t(c(1, 0, 1)), V = 0.5,
    GG = evolution, W = diag(3), JFF = t(c(0, 0, 5)), JW = matrix(c(1, 2, 0, 2, 3, 0, 0, 0, 4), 3),
    X = cbind(rbind(1e-14 * c(1, 0, 1, 1), t(noise)), y[, 2])
  )
  model$W[1, 2] <- model$W[2, 1] <- 0.5
  peer <- dlm::dlmSmooth(y[, 1], model)
  spread <- sqrt(t(vapply(dlm::dlmSvd2var(peer$U.S, peer$D.S)[-1], diag, numeric(3))))
  found <- trajectories(fit, "s01", c("intercept", "trend", "s02"), level = 0.9, smooth = TRUE)
  expect_equal(found$estimate, c(peer$s[-1, ]), tolerance = 1e-6)
  expect_equal(found$conf.high - found$estimate, qnorm(0.95) * c(spread), tolerance = 1e-6)
})

test_that("constant coefficients are the final ones throughout, across a dropped parent too", {
  y <- switching_panel(40)
  fit <- sgdlm(y[1:20, ], list(s01 = c("s02", "s03")), model_spec())
  for (graph in list(NULL, list(s01 = c("s03", "s02", "s04")))) {
    later <- update(fit, y[21:40, ], graph = graph)
    smoothed <- trajectories(later, "s01", time = c(1, 40), level = 0.9, smooth = TRUE)
    final <- trajectories(later, "s01", time = 40, level = 0.9)
    expect_equal(sort(smoothed$conf.low[smoothed$time == 40]), sort(final$conf.low))
    if (is.null(graph)) expect_equal(smoothed$conf.low[smoothed$time == 1], final$conf.low)
  }
  # With a new parent, the earlier times hold what the final coefficients imply without it.
  implied <- cbind(diag(3), coef(lm(y[1:20, 4] ~ y[1:20, 2:3])))
  expected <- implied %*% states(later)$s01$m[c("intercept", "s02", "s03", "s04")]
  expect_equal(smoothed$estimate[c(1, 3, 5, 7)], c(expected, 0), tolerance = 1e-4)
  dropped <- update(fit, y[21:40, ], graph = list(s01 = "s03"))
  first <- trajectories(dropped, "s01", time = 1, level = 0.9, smooth = TRUE)$estimate[1:3]
  old <- states(fit)$s01$M
  taken_over <- first[-2] - old[-2, 2] / old[2, 2] * first[2]
  expect_equal(taken_over, states(dropped)$s01$m, ignore_attr = TRUE)
})

test_that("smoothed volatility is that of backward sampling", {
  y <- switching_panel(30)[, 2, drop = FALSE] * rep(c(1, 3), each = 15)
  fit <- sgdlm(y, spec = sgdlm_spec(discount = sgdlm_discount(1, 1, 0.9)))
  draw <- function(t, share) with(states(fit, t)[[1]], rgamma(2e4, share * n / 2, n * s / 2))
  precision <- draw(30, 1)
  for (t in 29:12) precision <- 0.9 * precision + draw(t, 0.1)
  found <- trajectories(fit, terms = "volatility", time = 12, level = 0.8, smooth = TRUE)
  expect_equal(
    c(found$conf.low, found$estimate, found$conf.high),
    quantile(precision^-0.5, c(0.1, 0.5, 0.9), names = FALSE),
    tolerance = 0.03
  )
})

test_that("an average's smoothed bands end as its filtered ones do", {
  graphs <- list(list(s01 = "s02"), list(s01 = c("s02", "s04")))
  average <- sgdlm_bma(switching_panel(60)[1:30, ], graphs)
  last <- function(...) trajectories(average, "s01", time = 30, draws = 1e5, seed = 1, ...)
  expect_equal(last(smooth = TRUE), last(), tolerance = 0.02)
})
