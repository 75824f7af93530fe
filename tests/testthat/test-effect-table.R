bounds <- c("conf.low", "estimate", "conf.high")

raw_paths <- function(study, series) {
  paths <- study$cfm$fits[[1]]$paths
  paths$cells[, paths$series == series]
}

expect_quantiles <- function(table, draws) {
  exact <- t(apply(draws, 2, quantile, c(0.05, 0.5, 0.95), names = FALSE))
  testthat::expect_equal(unname(as.matrix(table[bounds])), exact)
}

test_that("each type of effect, on each scale, is computed path by path", {
  level <- exp(apply(small_panel() / 20 + 0.2, 2, cumsum))
  for (transform in c("log", "diff", "log_diff")) {
    study <- small_study(sgdlm_data(level, transform = transform))
    drawn <- raw_paths(study, 1)
    expect_quantiles(causal_effects(study), t(study$data$values[21:26, 1] - t(drawn)))
    paths <- switch(transform,
      log = t(exp(drawn)), diff = level[20, 1] + apply(drawn, 1, cumsum),
      log_diff = level[20, 1] * exp(apply(drawn, 1, cumsum))
    )
    total <- apply(level[21:26, 1] - paths, 2, cumsum)
    expect_quantiles(causal_effects(study, "pointwise", "original"), t(level[21:26, 1] - paths))
    expect_quantiles(causal_effects(study, "cumulative", "original"), t(total))
    expect_quantiles(causal_effects(study, "average", "original"), t(total / 1:6))
    expect_quantiles(
      causal_effects(study, "relative", "original"), t(total / abs(apply(paths, 2, cumsum)))
    )
    expect_equal(
      causal_effects(study, "cumulative", "original")$tail_prob,
      (pmin(rowSums(total > 0), rowSums(total < 0)) + 1) / 2001
    )
  }
})

test_that("pooling adds each series from its own date, and skips missing outcomes", {
  y <- small_panel()
  y[25, 2] <- NA
  data <- quietly(sgdlm_data(y))
  expect_message(
    study <- counterfactual(
      data, c(s01 = 21, s02 = 24), graph = list(s02 = "s01"), spec = model_spec(), draws = 1000
    ),
    "\"s02\" has missing outcomes"
  )
  second <- causal_effects(study, series = "s02")
  expect_identical(is.na(second$estimate), c(FALSE, TRUE, FALSE))
  expect_false(anyNA(second$counterfactual))
  effect <- y[21:26, 1] - t(raw_paths(study, 1))
  effect[c(4, 6), ] <- effect[c(4, 6), ] + y[c(24, 26), 2] - t(raw_paths(study, 2)[, -2])
  expect_quantiles(causal_effects(study, pool = TRUE), t(effect))
  expect_quantiles(
    causal_effects(study, "average", pool = TRUE), t(apply(effect, 2, cumsum) / c(1, 2, 3, 5, 6, 8))
  )
})

test_that("a relative effect keeps its sign below zero, and is NA with a reason near zero", {
  y <- small_panel()
  y[, 1] <- y[, 1] - 50
  below <- causal_effects(counterfactual(y, 21, "s01", draws = 1000, seed = 1), "relative")
  expect_true(all(below$counterfactual < 0 & below$conf.low > 0 & below$conf.low < below$conf.high))
  y[, 1] <- c(y[1:20, 1] + 50, numeric(6))
  study <- counterfactual(y, 21, "s01", controls = character(), draws = 1000, seed = 1)
  crossing <- causal_effects(study, "relative")
  expect_true(all(is.na(crossing$estimate)))
  expect_match(crossing$note, "may be zero")
  expect_match(
    summary(study)$report[1], "no relative effect, as the counterfactual total may be zero"
  )
})

test_that("the difference of filtered means is that of two Student t laws", {
  y <- small_panel()
  study <- counterfactual(
    y, 21, "s01", graph = list(s01 = "s02"), spec = model_spec(), draws = 40000, seed = 1
  )
  x <- c(1, y[21, 2])
  set.seed(1)
  draw <- function(state) sum(x * state$m) + sqrt(drop(x %*% state$M %*% x)) * rt(4e5, state$n)
  exact <- quantile(
    draw(states(study$oam, 21)$s01) - draw(states(study, 20)$s01), c(0.05, 0.5, 0.95)
  )
  expect_lt(max(abs(unlist(causal_effects(study, "mean")[1, bounds]) - exact)), 0.025)
})

test_that("nowcasts are the conditional forecasts before the intervention, and the paths after", {
  y <- small_panel()
  data <- sgdlm_data(apply(y, 2, cumsum), transform = "diff")
  study <- counterfactual(
    data, 21, "s01", graph = list(s01 = "s02"), spec = model_spec(), draws = 40000, seed = 1
  )
  table <- nowcasts(study, "original")
  state <- states(study, 14)$s01
  x <- c(1, y[15, 2])
  exact <- sum(y[1:14, 1], x * state$m) +
    sqrt(state$s + drop(x %*% state$M %*% x)) * qt(c(0.05, 0.5, 0.95), state$n)
  expect_lt(max(abs(unlist(table[table$time == 15, bounds]) - exact)), 0.05)
  expect_identical(
    table$estimate[table$treated], causal_effects(study, scale = "original")$counterfactual
  )
})

test_that("summary, table and prose give one verdict", {
  y <- small_panel()
  verdicts <- c("evidence of a rise", "do not show an effect", "evidence of a fall")
  for (case in 1:3) {
    study <- small_study(y - 5 * (case - 1) * (row(y) > 20 & col(y) == 1))
    found <- summary(study, level = 0.95)
    last <- causal_effects(study, "average", level = 0.95)[6, ]
    expect_identical(unlist(found$effects[1, bounds]), unlist(last[bounds]))
    expect_match(found$report[1], verdicts[case])
    expect_match(
      found$report[1], paste("effect is", format(last$estimate, digits = 3)), fixed = TRUE
    )
  }
})

test_that("bad requests are named", {
  study <- small_study(draws = 100)
  expect_refusal(causal_effects(study, "total"), "`type` must be one of")
  expect_refusal(causal_effects(study, level = 90), "`level`")
  expect_refusal(causal_effects(study, series = "s02"), "\"s02\", which is not treated")
  expect_refusal(causal_effects(study, "mean", pool = TRUE), "by series")
  expect_refusal(causal_effects(study$oam), "class sgdlm_counterfactual")
  expect_refusal(summary(study, levl = 0.5), "Unknown argument: `levl`")
})
