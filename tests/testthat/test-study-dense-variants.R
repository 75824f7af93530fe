test_that("every gap model is tried on every scale, and a trend is in all or optional", {
  settings <- dense_settings(names(dense_scales), screened = TRUE, trend = FALSE)
  shared <- settings$family == 0
  model <- paste(settings$white, settings$slope_step, settings$slope_start)
  expect_true(all(table(model[shared], settings$scale[shared]) == 1))
  expect_identical(rle(settings$scale)$values, names(dense_scales))
  expect_false(2 %in% dense_settings("level", screened = FALSE, trend = FALSE)$family)
  expect_true(all(dense_settings("level", TRUE, trend = TRUE)$damping == 1))
})

test_that("each scale's way back undoes it, and gives a mean where there is noise", {
  for (scale in dense_scales) expect_equal(scale$back(scale$forward(c(0.5, 7)), 0), c(0.5, 7))
  z <- 3 + 0.3 * qnorm(ppoints(5000))
  for (scale in dense_scales) {
    expect_equal(scale$back(3, 0.09), mean(scale$back(z, 0)), tolerance = 1e-3)
  }
})
