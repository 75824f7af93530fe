test_that("a restart replays the changes of graph that were made by hand", {
  fit <- switched_fits()$after
  start <- list(data = fit$data, known = 120, edges = TRUE)
  expect_equal(states(restart_fit(fit, start, Inf, new_runtime(1))), states(fit))
})

test_that("the opening ends when every series has its first values", {
  y <- switching_panel(40)
  expect_equal(opening_end(sgdlm_data(y)), 12)
  y[1:20, 2] <- 0
  expect_equal(opening_end(sgdlm_data(y)), 21)
  y[1:15, 1] <- NA
  expect_equal(opening_end(quietly(sgdlm_data(y))), 27)
})
