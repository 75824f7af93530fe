test_that("responses get a panel for each pair that fits", {
  responses <- impulse_response(sgdlm(switching_panel(30, 5)), 1, draws = 100, seed = 1)
  figure <- autoplot(responses)
  expect_equal(nlevels(figure$data$panel), 16)
  expect_match(figure$labels$caption, "4 of 5 shocks")
  expect_equal(autoplot(responses, "s02")$data$estimate, responses$estimate[11:20])
})
