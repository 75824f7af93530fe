test_that("simulated data follow the model, from a specification and from a fit", {
  spec <- model_spec(0.97, lags = 1)
  graph <- list(a = "b", b = "a")
  long <- simulate(spec, nsim = 2, seed = 1, h = 300, graph = graph)
  expect_named(long, c("sim", "series", "time", "value"))
  # Lags start at zero.
  y <- rbind(0, matrix(long$value[long$sim == 2], 300, dimnames = list(NULL, c("a", "b"))))
  fit <- sgdlm(y, graph, spec, seed = 1)
  expect_lt(
    uniform_distance(subset(one_step(fit, draws = 1000, seed = 1), series == "a")$pit), 1.95
  )
  ahead <- subset(simulate(fit, nsim = 4000, seed = 1, h = 2), series == "b" & time == 302)$value
  expect_lt(
    uniform_distance(ecdf(forecast_draws(predict(fit, draws = 2e5, seed = 2))[, 1, "b"])(ahead)),
    1.95
  )
  expect_refusal(simulate(spec), "Name the series")
})

test_that("the attribute `seed` repeats a simulation", {
  fit <- sgdlm(small_panel())
  runs <- list(
    function(...) simulate(fit, h = 3, ...),
    function(...) simulate(model_spec(), h = 3, series = "a", ...)
  )
  for (run in runs) {
    expect_identical(attr(run(seed = 7), "seed"), structure(7, kind = as.list(RNGkind())))
    first <- run()
    expect_false(identical(run()$value, first$value))
    rlang::env_poke(globalenv(), ".Random.seed", attr(first, "seed"))
    expect_identical(run(), first)
  }
})
