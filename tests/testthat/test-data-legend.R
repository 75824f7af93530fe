test_that("results draw dates that only their data could read", {
  y <- small_panel()[1:24, 1:3]
  days <- as.Date("2020-03-13") + 0:23
  data <- sgdlm_data(y, time = format(days, "%d/%m/%Y"))
  study <- counterfactual(
    data, "02/04/2020", "s01",
    graph = list(s01 = "s02"), spec = sgdlm_spec(), draws = 100, seed = 1
  )
  figures <- list(
    autoplot(study, "effects"), autoplot(factors(study, draws = 100, seed = 1)),
    autoplot(placebo(study, "space", series = "s03", draws = 100))
  )
  for (figure in figures) {
    expect_equal(max(figure$data$time), days[24])
    expect_equal(as.numeric(drawn(figure, "GeomVline")$xintercept), as.numeric(days[21]))
  }
  forecast <- predict(sgdlm(data), h = 2, draws = 100, seed = 1)
  expect_equal(range(autoplot(forecast)$data$time), c(days[1], days[24] + 2))
})
