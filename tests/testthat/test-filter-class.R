test_that("a limited history keeps the size constant and the results the same", {
  set.seed(1)
  y <- noise_panel(200, 3)
  y[c(30, 199), 2] <- NA
  graphs <- list(list(s01 = "s02", s02 = "s01"), list())
  spec <- sgdlm_spec(lags = 1:2, season = 7, harmonics = 1)
  run <- function(rows, history) {
    quietly(
      sgdlm_bma(
        sgdlm_data(y[rows, ], transform = "diff"), graphs, spec, draws = 200, seed = 1,
        history = history
      )
    )
  }
  early <- run(1:50, 3)
  middle <- update(early, y[51:150, ])
  expect_identical(object.size(middle), object.size(early))
  stream <- update(middle, y[151:200, ])
  whole <- run(1:200, Inf)
  expect_identical(stream, run(1:200, 3))
  expect_identical(states(stream, 198), states(whole, 198))
  expect_identical(logLik(stream), logLik(whole))
  expect_equal(model_probs(stream), utils::tail(model_probs(whole), 6), ignore_attr = TRUE)
  expect_equal(predict(stream, 2, seed = 1)$estimate, predict(whole, 2, seed = 1)$estimate)
  expect_identical(one_step(stream, 198, seed = 1), one_step(whole, 198, seed = 1))
  expect_refusal(states(stream, 197), "results only from 198")
  expect_output(print(stream), "197 times (keeps 198 to 200)", fixed = TRUE)
})
