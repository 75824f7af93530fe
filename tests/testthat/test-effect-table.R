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

test_that("bad requests are named", {
  study <- small_study(draws = 100)
  expect_refusal(causal_effects(study, "total"), "`type` must be one of")
  expect_refusal(causal_effects(study, level = 90), "`level`")
  expect_refusal(causal_effects(study, series = "s02"), "\"s02\", which is not treated")
  expect_refusal(causal_effects(study, "mean", pool = TRUE), "by series")
  expect_refusal(causal_effects(study$oam), "class sgdlm_counterfactual")
  expect_refusal(summary(study, levl = 0.5), "Unknown argument: `levl`")
})
