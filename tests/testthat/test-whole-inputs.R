# Awkward data, from the way in to the results. test-data*.R and test-time*.R cover the way in.

one_call <- function(data, intervention = 21, treated = "s01") {
  quietly(counterfactual(data, intervention, treated, draws = 400, seed = 1))
}

long_panel <- function(y, time = seq_len(nrow(y))) {
  data.frame(when = rep(time, ncol(y)), unit = rep(colnames(y), each = nrow(y)), y = c(y))
}

figures <- function(study) {
  causal_effects(study, "cumulative")[c("observed", "counterfactual", "conf.low", "conf.high")]
}

test_that("every container and order of rows gives the clean study", {
  y <- small_panel()
  clean <- figures(one_call(y))
  long <- long_panel(y)
  long$unit <- factor(long$unit, c(colnames(y), "unused"))
  long$y <- sprintf(" %.17g", long$y)
  long$spare <- "text"
  forms <- list(
    ts(y), as.data.frame(y), data.frame(year = 26:1, y[26:1, ]),
    sgdlm_data(long[sample(nrow(long)), ], "when", "unit", "y")
  )
  if (requireNamespace("zoo", quietly = TRUE)) forms <- c(forms, list(zoo::zoo(y)))
  if (requireNamespace("tibble", quietly = TRUE)) forms <- c(forms, list(tibble::as_tibble(y)))
  for (form in forms) expect_identical(figures(one_call(form)), clean)
})

test_that("results carry the user's class of time, into the future too", {
  y <- small_panel()
  days <- as.Date("2020-03-02") + c(outer(0:4, 7 * 0:5, "+"))
  times <- list(
    1981:2008, days[1:28], paste0(rep(1990:1996, each = 4), "Q", 1:4),
    as.POSIXct("2021-03-27 12:00", tz = "Europe/Berlin") + 3600 * 0:27
  )
  for (time in times) {
    study <- one_call(sgdlm_data(long_panel(y, time[1:26]), "when", "unit", "y"), time[21])
    expect_equal(causal_effects(study)$time, time[21:26])
    expect_equal(monitor(study)$time, time[21:26])
    expect_equal(utils::tail(model_probs(study)$time, 1), time[26])
    expect_equal(predict(study$oam, 2, draws = 100)$time[1:2], time[27:28])
    expect_length(screen_parents(study$data, until = time[20], expected = 1, keep = 1), 1)
  }
})

test_that("series with numbers for names are named, not counted", {
  y <- small_panel()
  long <- long_panel(y)
  long$unit <- rep(c(3L, 100000L, 1L, 2L), each = 26)
  study <- one_call(sgdlm_data(long, "when", "unit", "y"), treated = 3)
  expect_identical(figures(study), figures(one_call(y)))
  expect_identical(unique(causal_effects(study, series = 3)$series), "3")
})

test_that("absent rows and skipped periods are missing values, never closed up", {
  y <- small_panel()
  long <- long_panel(y)
  y[12, ] <- NA
  y[c(5, 23), 2] <- NA
  data <- quietly(sgdlm_data(long[!is.na(c(y)), ], "when", "unit", "y"))
  expect_identical(figures(one_call(data)), figures(one_call(y)))
})

test_that("ties, zeros, identical series and more controls than times give a result", {
  set.seed(1)
  y <- noise_panel(26, 40)
  cases <- list(
    ties = round(y / 2)[, 1:6], zeros = y * (row(y) <= 20), twins = y[, c(1, 1, 2, 2)],
    late_zeros = cbind(y[, 1] * (1:26 <= 20), y[, 2:3]), wide = y[15:26, ],
    exact = cbind(1:26, 2 * (1:26), y[, 1])
  )
  for (case in cases) {
    colnames(case) <- panel_names(ncol(case))
    study <- one_call(case, nrow(case) - 5)
    effects <- causal_effects(study)
    expect_true(all(effects$conf.low <= effects$estimate & effects$estimate <= effects$conf.high))
    expect_true(all(is.finite(c(effects$conf.low, effects$conf.high, monitor(study)$probability))))
    expect_output(print(summary(study)), "The average effect is")
  }
})

test_that("a treated series with no outcome after the intervention still has its counterfactual", {
  y <- small_panel()
  expected <- causal_effects(one_call(y))$counterfactual
  y[21:26, 1] <- NA
  study <- one_call(y)
  expect_identical(causal_effects(study)$counterfactual, expected)
  expect_match(summary(study)$report[1], "no outcome of s01 was observed")
})

test_that("odd names stay text in terms, messages and reports", {
  y <- small_panel()
  colnames(y) <- c("a {b} 5%s", "`c`", "\u00e9t\u00e9 \u4e2d", "intercept")
  fit <- sgdlm(y, stats::setNames(list(colnames(y)[2:4]), colnames(y)[1]), sgdlm_spec(lags = "`c`"))
  expect_named(states(fit)[[1]]$m, c("intercept", "lag1(`c`)", colnames(y)[2:4]))
  expect_identical(coef(fit)$kind[c(1, 5)], c("intercept", "parent"))
  expect_error(sgdlm(y, list("a {b} 5%" = "`c`")), "Did you mean \"a {b} 5%s\"?", fixed = TRUE)
  expect_match(summary(one_call(y, treated = colnames(y)[1]))$report[1], "a {b} 5%s", fixed = TRUE)
})

test_that("random graphs, gaps, scales and orders leave a study's tables consistent", {
  set.seed(2)
  for (case in 1:10) {
    q <- sample(2:6, 1)
    y <- exp(factor_panel(q, 28) / 100) * rep(10^sample(c(-8, 0, 8), q, TRUE), each = 28)
    y[runif(length(y)) < 0.08] <- NA
    transform <- sample(c("none", "log", "diff", "log_diff"), 1)
    data <- quietly(sgdlm_data(y[, sample(q)], transform = transform))
    graph <- if (case %% 2 == 0) named_parents(random_parents(q, 2))
    study <- suppressWarnings(quietly(
      counterfactual(data, c(s01 = 20, s02 = 24), graph = graph, draws = 500, seed = case)
    ))
    pointwise <- causal_effects(study, scale = "original")
    expect_true(all(is.finite(pointwise$counterfactual)))
    expect_equal(pointwise$estimate, pointwise$observed - pointwise$counterfactual)
    expect_identical(
      pointwise$observed, y[cbind(pointwise$time, match(pointwise$series, colnames(y)))]
    )
    totals <- subset(summary(study)$effects, type == "cumulative" & series == "pooled")
    last <- utils::tail(causal_effects(study, "cumulative", "original", pool = TRUE), 1)
    expect_identical(utils::tail(totals$conf.low, 1), last$conf.low)
  }
})
