test_that("power is that of a normal test when the errors are normal", {
  set.seed(1)
  totals <- matrix(rnorm(1e5, 100, 2), 2)
  trial <- list(totals = totals, low = rep(100 - 2 * 1.645, 2), high = rep(100 + 2 * 1.645, 2))
  expect_equal(trial_power(0, trial), 0.1, tolerance = 0.05)
  mde <- detectable_effect(trial, 1)
  expect_equal(mde, (100 + 2 * 1.645) / qnorm(0.2, 100, 2) - 1, tolerance = 0.02)
  expect_equal(trial_power(mde, trial), 0.8, tolerance = 0.001)
  expect_equal(trial_power(detectable_effect(trial, -1), trial), 0.8, tolerance = 0.001)
})

test_that("quieter series and larger sets rank higher, at about the power that theory gives", {
  y <- walking_panel(1, 80, 12)
  y[, 1] <- y[, 1] + rnorm(80, sd = 4)
  sets <- list(noisy = "s01", "s02", c("s03", "s04", "s05"))
  table <- power_curve(y, sets, h = 8, effect = c(0, 0.01, 0.1), dates = 5, seed = 1, draws = 500)
  expect_equal(unique(table$treated), c("s03, s04, s05", "s02", "noisy"))
  expect_equal(table$rank, rep(1:3, each = 3))
  expect_true(all(table$power[table$effect == 0] < 0.3 & table$power[table$effect == 0.1] > 0.95))
  # With its level known, noise of 1 on 120 over 8 times would allow 2.5 / sqrt(8) / 120.
  ratio <- table$mde[4] / (2.5 / sqrt(8) / mean(y[41:80, 2]))
  expect_true(ratio > 0.9 && ratio < 2.5)
})

test_that("only untreated times and allowed controls are used, and a seed repeats", {
  y <- treated_panel(2)
  rows <- data.frame(time = 1:60, unit = rep(colnames(y), each = 60), y = c(y))
  rows$on <- rows$unit == "s01" & rows$time > 40
  curve <- function(data, ...) power_curve(data, "s01", 4:5, -0.02, seed = 1, dates = 2, ...)
  data <- sgdlm_data(rows, "time", "unit", "y", treatment = "on")
  table <- curve(data, controls = c("s02", "s03"))
  expect_equal(table, curve(y[1:40, 1:3]))
  expect_true(all(table$mde < 0))
})

test_that("a plan that cannot be tried is refused", {
  y <- walking_panel(3, 20)
  expect_input_error(power_curve(y, "s01", 18), "too few times to try \"s01\"")
  expect_input_error(power_curve(y, "s1", 5), "Did you mean")
  expect_input_error(power_curve(y, list("s01", NULL), 5), "at least one series")
  expect_input_error(power_curve(y, list("s01", "s01"), 5), "twice")
  expect_input_error(power_curve(y, "s01", 0), "`h` must be a whole number")
  expect_input_error(power_curve(y, "s01", 5, -5), "fractions")
  expect_input_error(power_curve(y, "s01"), "length `h`")
})
