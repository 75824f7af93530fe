test_that("the whole GDP study runs, with healthy weights and the known fall of 1993", {
  study <- counterfactual(
    gdp_data(), 1990, controls = c("AUS", "NZL"), graph = lapply(1:8, gdp_graph), spec = gdp_spec(),
    draws = 4000, seed = 1, threads = 2
  )
  expect_gt(min(subset(diagnostics(study), time >= 1990)$ess), 0.3)
  germany <- subset(nowcasts(study, series = "DEU"), time == 1993)
  # The known band has two decimals, and comes from decoupled draws, not from paths.
  expect_lt(
    max(abs(unlist(germany[c("observed", "conf.low", "conf.high")]) - c(-0.013, 0.02, 0.1))), 0.01
  )
  expect_output(print(summary(study)), "From 1990 to 2003, the treated series averaged")
})

test_that("intervals cover the truth when the data come from the model", {
  set.seed(2)
  covered <- replicate(150, {
    parents <- random_parents(5)
    study <- suppressWarnings(
      counterfactual(
        model_panel(parents, 26), c(s01 = 19, s02 = 22), graph = named_parents(parents),
        spec = model_spec(), draws = 500
      )
    )
    vapply(c("pointwise", "cumulative"), function(type) {
      last <- subset(causal_effects(study, type), time == 26)
      mean(last$conf.low < 0 & last$conf.high > 0)
    }, 0)
  })
  expect_true(all(abs(rowMeans(covered) - 0.9) < 0.05))
})

test_that("gaps anywhere, no controls and one later time all give a result", {
  set.seed(7)
  y <- factor_panel(6, 30)
  y[sample(length(y), 20)] <- NA
  y[c(1:4, 21:22), 1] <- NA
  y[1:24, 5] <- NA
  y[15:30, 6] <- NA
  for (transform in c("none", "log_diff")) {
    study <- quietly(
      counterfactual(sgdlm_data(y, transform = transform), 23, "s01", draws = 2000, seed = 1)
    )
    expect_true(
      all(
        abs(
          causal_effects(study, scale = "original")$counterfactual /
            mean(y[23:30, 1], na.rm = TRUE) - 1
        ) < 0.2
      )
    )
  }
  alone <- counterfactual(small_panel(), 26, controls = character(), draws = 500, seed = 1)
  expect_identical(nrow(causal_effects(alone, "cumulative")), 4L)
  expect_match(summary(alone)$report, "pure forecast", all = FALSE)
})

test_that("threads change nothing, and the paper's algorithm agrees with the default", {
  expect_identical(small_study(threads = 2), small_study(threads = 1))
  auto <- small_study(draws = 40000)
  paper <- small_study(draws = 40000, method = "importance")
  expect_identical(diagnostics(paper)$method[21], "importance")
  expect_lt(mean_gap(states(paper, 22), states(auto, 22)), 0.06)
  expect_lt(max(abs(causal_effects(paper)$estimate - causal_effects(auto)$estimate)), 0.06)
})
