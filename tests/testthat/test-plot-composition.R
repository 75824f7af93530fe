test_that("a default study shows the weights of its summary", {
  study <- counterfactual(plot_gdp, 1990, "DEU", draws = 200, seed = 1)
  found <- summary(study)
  figure <- autoplot(study, "models")
  expect_equal(figure$data$share, c(found$families$weight, found$weights$weight))
  expect_equal(figure$data$name, c(found$families$family, found$weights$control))
  expect_equal(nrow(drawn(figure, "GeomCol")), nrow(figure$data))
  expect_match(caption(figure), "calibrated")
  expect_match(autoplot(study, "models", analysis = "oam")$labels$subtitle, "Model probabilities")
})

test_that("several series' shares are averaged, a missing one as zero", {
  part <- data.frame(series = c("a", "a", "b", "c"), name = c("x", "y", "y", "z"), share = 4:1 / 10)
  found <- mean_shares(part, "", c("a", "b"))
  expect_equal(found[1:2], data.frame(name = c("y", "x"), share = c(0.25, 0.2)))
})
