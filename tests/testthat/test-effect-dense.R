test_that("weights find a blend of controls, and the families' weights sum to 1", {
  set.seed(1)
  y <- 100 + autoregression(60, 7, 1)
  colnames(y) <- panel_names(7)
  y[, 1] <- 0.7 * y[, 2] + 0.3 * y[, 3] + rnorm(60, sd = 0.1)
  study <- bare_study(y, 51)
  found <- dense_weights(study, 1)
  expect_identical(found$control[1:2], c("s02", "s03"))
  expect_lt(max(abs(found$estimate - c(0.7, 0.3, 0, 0, 0, 0))), 0.05)
  expect_true(all(found$std.error[1:2] > 0 & found$std.error[1:2] < 0.05))
  expect_equal(sum(dense_families(study)$weight), 1)
})

test_that("the sentence on calibration says what was used, or that nothing could be", {
  set.seed(2)
  y <- walk_panel(30, 30)
  expect_match(calibration_sentence(bare_study(y, 21)), "29 controls treated falsely")
  expect_match(calibration_sentence(bare_study(y[, 1:3], 21)), "2 controls .* false earlier dates")
  expect_match(calibration_sentence(bare_study(y[1:8, 1, drop = FALSE], 5)), "could not be")
  expect_match(calibration_sentence(small_study()), "not calibrated")
})

test_that("a one-step prediction uses no later row, nor its own outcome", {
  set.seed(3)
  y <- walk_panel(5, 30) - 100
  predictions <- function(y) {
    panel <- first_panel(y, 26)
    count <- variants_per_setting * length(panel$settings$family)
    rolling_predictions(panel, matrix(1 / count, 1, count), list(runtime = new_runtime(1)))
  }
  changed <- y
  changed[15:30, 1] <- changed[15:30, 1] + 3
  changed[16:30, 2] <- 0
  expect_equal(predictions(changed)[1:15], predictions(y)[1:15], tolerance = 1e-6)
  expect_gt(abs(predictions(changed)[17] - predictions(y)[17]), 0.1)
})

test_that("earlier nowcasts follow the series, and their intervals cover", {
  set.seed(4)
  y <- walk_panel(6, 120)
  for (transform in c("none", "log_diff")) {
    study <- counterfactual(sgdlm_data(y, transform = transform), 116, "s01", draws = 200, seed = 1)
    early <- subset(nowcasts(study, "original"), !treated)
    expect_lt(sd(early$observed - early$estimate), 1.4)
    expect_lt(abs(with(early, mean(conf.low < observed & observed < conf.high)) - 0.9), 0.07)
  }
})
