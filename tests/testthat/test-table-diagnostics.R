test_that("each time says how it was recoupled, and the times add up to the likelihood", {
  run <- function(method) {
    sgdlm(small_panel(), list(s01 = "s02", s02 = "s01"), model_spec(), method, 200, seed = 1)
  }
  for (method in c("analytic", "importance")) {
    fit <- suppressWarnings(run(method), classes = "sgdlm_warning_sign")
    steps <- diagnostics(fit)
    expect_identical(unique(steps$method), method)
    expect_identical(unique(is.na(steps$ess)), method == "analytic")
    expect_equal(sum(steps$log_pred), c(logLik(fit)))
  }
})
