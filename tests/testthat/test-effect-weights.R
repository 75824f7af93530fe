test_that("the weights find the controls that a series is made of", {
  set.seed(1)
  y <- 100 + apply(matrix(rnorm(600), 100), 2, cumsum)
  colnames(y) <- panel_names(6)
  y[, 1] <- 0.7 * y[, 4] + 0.3 * y[, 2] + 5 + rnorm(100, sd = 0.1)
  for (parents in c("auto", "sparse")) {
    table <- weights(quick_study(y, c(s01 = 91), parents = parents))
    expect_named(table, c("series", "control", "estimate", "conf.low", "conf.high"))
    expect_equal(table$control[1:2], c("s04", "s02"))
    expect_lt(max(abs(table$estimate - c(0.7, 0.3, 0, 0, 0))), 0.1)
    expect_true(all(table$conf.low <= table$estimate & table$estimate <= table$conf.high))
  }
})

test_that("a graph's weights are the regression on controls, through children and treated series", {
  set.seed(2)
  y <- matrix(rnorm(2000), 500, dimnames = list(NULL, panel_names(4)))
  y[, 1] <- y[, 1] + 0.8 * y[, 3]
  y[, 2] <- y[, 2] - y[, 1]
  y[, 4] <- y[, 4] + 0.5 * y[, 1]
  study <- quick_study(
    y, c(s01 = 499, s02 = 499),
    graph = list(s01 = "s03", s02 = "s01", s04 = "s01"), spec = model_spec(1)
  )
  table <- weights(study)
  slopes <- coef(lm(y[, 1:2] ~ y[, 3:4]))[-1, ]
  expect_lt(max(abs(table$estimate[order(table$series, table$control)] - c(slopes))), 0.06)
  expect_equal(weights(study, series = "s02")$estimate, table$estimate[3:4])
})

test_that("weights in different units are ranked by what each control contributes", {
  set.seed(1)
  x <- cbind(visits = 1000 * cumsum(rnorm(60)), rate = cumsum(rnorm(60)) / 1000)
  y <- cbind(sales = x[, "visits"] / 1000 + 100 * x[, "rate"] + rnorm(60, 0, 0.2), x)
  for (parents in c("auto", "sparse")) {
    study <- quietly(counterfactual(y, 51, "sales", draws = 200, seed = 1, parents = parents))
    table <- weights(study)
    expect_identical(table$control, c("visits", "rate"))
    expect_equal(table$estimate[1], 1 / 1000, tolerance = 0.1)
    expect_gt(standardised_weights(table)$estimate[1], 0.7)
    expect_output(print(table), "standardised")
    expect_identical(leading_controls(study, 1, NULL, 1), 2L)
  }
})
