law_of <- function(x) {
  average <- as_average(x)
  data <- append_blanks(average$fits[[1]]$data, 1)
  law <- next_law(extend_average(average, data, NULL), new_runtime(1))
  precision <- apply(diag(length(law$unit)), 2, law$times) / tcrossprod(law$unit)
  list(mean = law$mean, precision = precision)
}

test_that("without edges the law is that of each series' Student t, pooled over models", {
  set.seed(1)
  y <- noise_panel(30, 2)
  average <- sgdlm_bma(y, spec = list(model_spec(0.9), model_spec(0.95)))
  by_model <- Map(function(fit, rate) {
    vapply(unname(states(fit)), function(x) {
      precision <- (x$n * rate - 2) / (x$n * rate) / (x$s + x$M[[1]] / rate)
      c(precision, precision * x$m[[1]])
    }, c(0, 0))
  }, average$fits, c(0.9, 0.95))
  pooled <- Reduce(`+`, Map(`*`, by_model, tail(model_probs(average)$probability, 2)))
  law <- law_of(average)
  expect_equal(law$precision, diag(pooled[1, ]))
  expect_equal(law$mean, pooled[2, ] / pooled[1, ])
})
