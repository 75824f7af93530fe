test_that("names label lagged series beside orders, and equations beside names", {
  terms <- function(lags) {
    subset(coef(sgdlm(small_panel(), spec = sgdlm_spec(lags))), kind == "lag")[c("series", "term")]
  }
  expect_identical(terms(c(s03 = 2))$term, rep("lag2(s03)", 4))
  expect_identical(unlist(terms(c(s03 = "s01"))), c(series = "s03", term = "lag1(s01)"))
  expect_identical(terms(list(s03 = "s01")), terms(c(s03 = "s01")))
})

test_that("persistence is the same model on partly differenced data", {
  y <- small_panel()
  graph <- list(s01 = "s02", s02 = c("s01", "s03"))
  fit <- sgdlm(
    y, graph, sgdlm_spec(persistence = 0.6, prior = do.call(sgdlm_prior, model_prior)), "analytic"
  )
  changes <- sgdlm(
    y[-1, ] - 0.6 * y[-26, ], graph, sgdlm_spec(prior = do.call(sgdlm_prior, model_prior)),
    "analytic"
  )
  expect_equal(states(fit), states(changes))
})
