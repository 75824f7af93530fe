test_that("bands of a lone edge match its Student t", {
  fit <- sgdlm(gdp_data(), list(DEU = "AUT"))
  x <- factors(fit, time = 1989, level = c(0.9, 0.5), draws = 1e5, seed = 1)
  state <- states(fit, 1989)$DEU
  exact <- state$m[["AUT"]] + sqrt(state$M["AUT", "AUT"]) * qt(c(0.05, 0.25, 0.95, 0.75), state$n)
  expect_equal(c(x$singular_values$conf.low, x$singular_values$conf.high), exact, tolerance = 0.005)
  growth <- with(subset(oecd_gdp, country == "AUT"), log(gdp[year == 1989] / gdp[year == 1988]))
  expect_equal(x$paths$conf.low, x$singular_values$conf.low * growth)
  expect_equal(x$shares$conf.low, c(100, 100))
})
