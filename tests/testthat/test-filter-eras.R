test_that("earlier times are read under their own graph", {
  fits <- switched_fits()
  readers <- list(
    coef, vcov, joint_moments,
    function(x, time) spillover(x, time, draws = 100, seed = 1),
    function(x, time) one_step(x, time, draws = 100, seed = 1),
    function(x, time) portfolio(x, time = time),
    function(x, time) factors(x, time = time, draws = 100, seed = 1),
    function(x, time) trajectories(x, time = time, draws = 100, seed = 1)[1:8]
  )
  for (read in readers) expect_equal(read(fits$after, time = 60), read(fits$before, time = 60))
  expect_equal(fitted(fits$after)$fitted[1:60], fitted(fits$before)$fitted[1:60])
  expect_named(states(fits$after, 61)$s01$m, c("intercept", "s04", "s03"))
  expect_false(anyNA(one_step(fits$after, 61, draws = 100)))
})

test_that("a coefficient is zero while its series is no parent", {
  table <- trajectories(switched_fits()$after, "s01", c("s02", "s03"), c(61, 60), 0.9, draws = 100)
  expect_equal(table$inclusion, c(0, 1, 1, 0))
  expect_equal(table$conf.high != 0, table$inclusion == 1)
})

test_that("a short history forgets old graphs, and damage is noticed", {
  fits <- switched_fits(history = 10)
  expect_length(fits$after$eras, 0)
  whole <- switched_fits()$after
  whole$eras[[1]]$until <- 3
  whole$eras[[1]]$model$dim <- 1L
  expect_refusal(coef(whole), "altered", "sgdlm_error_format")
})
