test_that("a fan chart follows the recent past", {
  forecast <- predict(plot_fit, h = 3, draws = 200, seed = 1)
  figure <- autoplot(forecast, level = 0.9)
  expect_equal(drawn(figure, "GeomRibbon")$ymax, forecast$conf.high)
  past <- stats::na.omit(attr(forecast, "past")$value)
  expect_equal(drawn(figure, "GeomLine")$y, c(past, forecast$estimate))
  one <- predict(plot_fit, draws = 200, seed = 1)
  expect_equal(
    sort(drawn(autoplot(one, "USA"), "GeomLinerange")$ymin),
    unname(stats::quantile(forecast_draws(one)[, 1, "USA"], c(0.05, 0.25)))
  )
})
