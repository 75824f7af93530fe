test_that("a choice becomes the specification of each series", {
  panel <- panel_of(ts(cbind(a = sin(1:48), b = cos(1:48)^3), frequency = 12))
  panel$leaders <- list("b", "a")
  choice <- lapply(panel$options, function(table) c(1L, 1L))
  kinds <- c("quick level, damped trend", "autoregression in changes")
  choice$dynamics <- match(kinds, dynamics_options$name)
  choice[c("seasons", "cross")] <- list(2:1, 1:2)
  spec <- choice_spec(choice, panel, c(2, 3))
  expect_equal(format_terms(for_series(spec, "a")), "intercept, damped trend, seasons of 12")
  lags <- list(series = rep(c(NA, "a"), c(5, 2)), order = c(1:5, 1:2))
  expect_equal(for_series(spec, "b")$lags, lags, ignore_attr = TRUE)
  expect_equal(for_series(spec, "b")$prior$shrinkage$unit, 3)
})

test_that("longer cycles are added to the first", {
  expect_equal(season_options(numeric())$periods, list(NULL))
  expect_equal(season_options(c(7, 365.25))$periods, list(NULL, 7, 7, c(7, 365.25)))
})
