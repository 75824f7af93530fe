test_that("bands pair each level with its own quantiles, in the order given", {
  fit <- sgdlm(small_panel())
  probabilities <- interval_probabilities(c(0.9, 0.5))
  bands <- band_columns(array(probabilities, c(1, 5, 1)), fit, 3L, c(0.9, 0.5))
  expect_equal(bands[c("estimate", "conf.low", "conf.high")], list(
    estimate = c(0.5, 0.5), conf.low = c(0.05, 0.25), conf.high = c(0.95, 0.75)
  ))
})
