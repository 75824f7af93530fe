# One series with 40 children. The last time repeats, much larger, what the children's residuals
# were at the time before, which says much about the missing value there.
star_panel <- function(shock = 2.5) {
  set.seed(4)
  loadings <- rnorm(40, 0.4, 0.2)
  pattern <- rnorm(40)
  x <- c(rnorm(10), 0, 6)
  y <- cbind(x, outer(x, loadings) + noise_panel(12, 40) / 2)
  y[11, -1] <- y[11, -1] + pattern
  y[12, -1] <- y[12, -1] + shock * pattern
  colnames(y) <- panel_names(41)
  y
}

star_study <- function(y, draws = 1000, ...) {
  graph <- named_parents(c(list(integer()), rep(list(1L), 40)))
  counterfactual(y, 11, "s01", graph = graph, spec = model_spec(), draws = draws, seed = 1, ...)
}

# The density of the controls at both times and the means of both missing values, on a grid.
star_quadrature <- function(y, grid = seq(-6, 14, 0.2)) {
  regressors <- function(j, x) if (j == 1) 1 else c(1, x)
  log_density <- matrix(0, length(grid), length(grid))
  for (j in seq_len(ncol(y))) {
    state <- prior_state(j, 1 + (j > 1))
    for (t in 1:10) state <- reference_update(state, regressors(j, y[t, 1]), y[t, j])
    later <- if (j == 1) matrix(1, length(grid)) else cbind(1, grid)
    log_density <- log_density + t(vapply(grid, function(x) {
      value <- if (j == 1) x else y[11, j]
      after <- reference_update(state, regressors(j, x), value)
      scale <- sqrt(after$s + rowSums(later %*% after$M * later))
      error <- (if (j == 1) grid else y[12, j]) - drop(later %*% after$m)
      reference_log_t(state, regressors(j, x), value) +
        dt(error / scale, after$n, log = TRUE) - log(scale)
    }, grid))
  }
  mass <- exp(log_density - max(log_density))
  list(
    log_pred = max(log_density) + log(sum(mass) * diff(grid)[1]^2),
    means = c(sum(rowSums(mass) * grid), sum(colSums(mass) * grid)) / sum(mass)
  )
}

test_that("paths that a shock would thin out are drawn again, from the right distribution", {
  y <- star_panel()
  fit <- star_study(y, 4000)$cfm$fits[[1]]
  exact <- star_quadrature(y)
  expect_gt(min(fit$report[11:12, "ess"]), 0.6)
  expect_lt(abs(sum(fit$report[11:12, "log_pred"]) - exact$log_pred), 0.05)
  errors <- (colMeans(fit$paths$cells) - exact$means) / apply(fit$paths$cells, 2, sd)
  expect_lt(max(abs(errors)), 0.08)
})

test_that("that does not depend on threads, or on where an update cuts the data", {
  y <- rbind(star_panel(), star_panel()[9:10, ])
  whole <- star_study(y)$cfm$fits[[1]]
  expect_gt(whole$paths$redraw$attempts, 0)
  for (cut in 11:12) {
    parts <- update(star_study(y[1:cut, ], threads = 2), y[-(1:cut), , drop = FALSE])$cfm$fits[[1]]
    fields <- c("memory", "paths", "report", "history", "log_lik")
    expect_identical(parts[fields], whole[fields])
  }
})

test_that("a study that was saved without the means to draw again updates as it was made", {
  y <- star_panel()
  study <- star_study(y[1:11, ])
  study$cfm$fits[[1]]$paths$redraw <- NULL
  fit <- suppressWarnings(update(study, y[12, ]))$cfm$fits[[1]]
  expect_lt(fit$report[12, "ess"], 0.35)
  expect_true(all(fit$paths$cells[, 1] %in% study$cfm$fits[[1]]$paths$cells))
})

test_that("the proposal finds a missing value that many children pull far from its forecast", {
  set.seed(3)
  y <- diff(factor_panel(51, 36, memory = 1))[1:26, ]
  y[26, 1] <- NA
  graph <- named_parents(c(list(2:3), rep(list(1L), 50)))
  fit <- quietly(sgdlm(y, graph, sgdlm_spec(), draws = 2000, seed = 1))
  expect_gt(diagnostics(fit)$ess[26], 0.6)
})
