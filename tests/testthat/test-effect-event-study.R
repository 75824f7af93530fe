test_that("effects that differ by cohort and time are lined up and recovered", {
  y <- walking_panel(1, 50, 12)
  start <- c(s01 = 31, s02 = 31, s03 = 41)
  since <- outer(1:50, start, `-`)
  effect <- (since >= 0) * (2 + since * rep(c(0.5, 0.5, -1), each = 50))
  y[, 1:3] <- y[, 1:3] + effect
  y[33, 2] <- NA
  for (parents in c("auto", "sparse")) {
    study <- quick_study(y, start, parents = parents)
    table <- event_study(study, before = 5)
    expect_equal(table$event_time, -5:19)
    expect_equal(table$n, c(rep(3, 7), 2, rep(3, 7), rep(2, 10)))
    truth <- vapply(-5:19, function(time) mean(effect[since == time & !is.na(y[, 1:3])]), 0)
    expect_lt(sqrt(mean((table$estimate - truth)^2)), 1)
    expect_gt(mean(table$conf.low < truth & truth < table$conf.high), 0.75)
    # One cohort's event times are its calendar times.
    cohort <- event_study(study, before = 0, series = c("s01", "s02"))
    pooled <- causal_effects(study, series = c("s01", "s02"), pool = TRUE)
    expect_equal(cohort$conf.low * cohort$n, pooled$conf.low)
  }
})

test_that("earlier times are out of sample, so anticipation shows in full", {
  y <- treated_panel(2)
  early <- y
  early[38:40, 1] <- early[38:40, 1] + 4
  for (graph in list(NULL, list(s01 = c("s02", "s03")))) {
    tables <- lapply(list(y, early), function(z) event_study(quick_study(z, graph = graph), 5))
    expect_equal((tables[[2]]$estimate - tables[[1]]$estimate)[1:5], c(0, 0, 4, 4, 4))
  }
})

test_that("each series keeps enough times to learn from", {
  study <- quick_study(walking_panel(3, 12), c(s01 = 6, s02 = 9))
  table <- event_study(study, before = 10)
  expect_equal(table$n[table$event_time < 0], c(1, 1, 1))
  expect_equal(min(event_study(study, series = "s01")$event_time), 0)
  expect_input_error(event_study(study, before = -1), "`before` must be a whole number")
})
