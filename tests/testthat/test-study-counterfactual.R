counterfactual_paths <- function(study) {
  causal_effects(study)[c("series", "time", "counterfactual")]
}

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

test_that("treated outcomes after the intervention never reach the counterfactual", {
  set.seed(1)
  y <- factor_panel(6, 20)
  start <- c(s01 = 9, s02 = 15)
  changed <- y
  changed[9:20, 1] <- 500 + rnorm(12)
  changed[15:20, 2] <- c(NA, 1:5)
  graphs <- list(list(s01 = "s03", s03 = "s01", s02 = "s01"), list(s04 = "s02", s01 = "s02"))
  settings <- list(
    list(), list(spec = sgdlm_spec(lags = c("s01", "s02"))), list(graph = graphs),
    list(graph = graphs, spec = sgdlm_spec(lags = 1), method = "importance")
  )
  for (setting in settings) {
    studies <- lapply(list(y, changed), function(values) {
      data <- quietly(sgdlm_data(values, transform = "log_diff"))
      suppressWarnings(
        quietly(do.call(counterfactual, c(list(data, start, draws = 500, seed = 1), setting)))
      )
    })
    expect_identical(studies[[2]]$cfm, studies[[1]]$cfm)
    expect_identical(counterfactual_paths(studies[[2]]), counterfactual_paths(studies[[1]]))
  }
})

test_that("paths of a regression on controls have the exact multivariate t law", {
  y <- small_panel()
  study <- counterfactual(
    y, 21, "s01", graph = list(s01 = c("s02", "s03")), spec = model_spec(), draws = 1e5, seed = 1
  )
  state <- states(study, 20)$s01
  x <- cbind(1, y[21:26, 2:3])
  total <- colSums(x)
  scale <- sqrt(6 * state$s + drop(total %*% state$M %*% total))
  exact <- sum(y[21:26, 1]) - sum(total * state$m) + scale * qt(c(0.5, 0.05, 0.95), state$n)
  found <- unlist(causal_effects(study, "cumulative")[6, c("estimate", "conf.low", "conf.high")])
  expect_lt(max(abs(found - exact)) / scale, 0.025)
})

test_that("paths are weighted by later controls, as in the exact normal model", {
  # With known parameters: a is AR(1), and b = a + noise sees it. Then a given b is normal.
  prior <- sgdlm_prior(
    intercept = 0, intercept_var = 1e-12, coef_var = 1e-12, df = 1e7, variance = 1, parent_share = 1
  )
  spec <- sgdlm_spec(prior = prior, discount = sgdlm_discount(1, 1, 1), persistence = c(a = 0.9))
  y <- cbind(a = c(sin(1:12), numeric(4)), b = c(sin(1:12), 2, -1, 3, 4))
  study <- counterfactual(y, 13, "a", graph = list(b = "a"), spec = spec, draws = 1e5, seed = 1)
  loading <- outer(1:4, 1:4, function(i, j) (i >= j) * 0.9^(i - j))
  precision <- solve(tcrossprod(loading))
  covariance <- solve(precision + diag(4))
  mean <- covariance %*% (precision %*% (0.9^(1:4) * sin(12)) + y[13:16, "b"])
  expect_lt(max(abs(causal_effects(study)$counterfactual - mean)), 0.025)
  total <- causal_effects(study, "cumulative")[4, ]
  expect_equal(
    total$conf.high - total$conf.low, 2 * qnorm(0.95) * sqrt(sum(covariance)), tolerance = 0.02
  )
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

test_that("the defaults cover on trending, growing and seasonal panels, and use the controls", {
  set.seed(3)
  designs <- list(
    function() factor_panel(12, 30), function() diff(factor_panel(12, 31, memory = 1)),
    function() ts(factor_panel(5, 48, season = 8), frequency = 12)
  )
  for (design in designs) {
    found <- rowMeans(replicate(15, {
      y <- design()
      from <- time(y)[nrow(y) - 7]
      effects <- causal_effects(counterfactual(y, from, "s01", draws = 500))
      alone <- causal_effects(counterfactual(y[, 1, drop = FALSE], from, "s01", draws = 500))
      c(
        mean(effects$conf.low < 0 & effects$conf.high > 0), mean(effects$estimate^2),
        mean(alone$estimate^2)
      )
    }))
    expect_gt(found[1], 0.8)
    expect_lt(found[2], 0.7 * found[3])
  }
})

test_that("the defaults find the season, and the one useful control among dozens", {
  set.seed(4)
  y <- noise_panel(36, 45)
  y[, 1] <- 3 * y[, 17] + 3 * cospi(1:36 / 2) + 0.3 * y[, 1]
  found <- summary(
    counterfactual(ts(y, start = 2000, frequency = 4), c(2007, 1), "s01", draws = 500, seed = 1)
  )
  expect_identical(found$parents$parent[1], "s17")
  expect_gt(found$parents$probability[1], 0.95)
  expect_match(found$specs$terms[1], "seasons")
})

test_that("weights do not collapse when dozens of controls are children of the treated series", {
  set.seed(5)
  for (controls in c(15, 50)) {
    y <- noise_panel(35, controls + 1) + 2 * rnorm(35)
    parents <- c(list(2:3), rep(list(1L), controls))
    study <- counterfactual(
      y, 26, "s01", graph = named_parents(parents), spec = sgdlm_spec(), draws = 2000, seed = 1
    )
    expect_gt(min(diagnostics(study)$ess[26:35]), 0.5)
  }
})

test_that("default specifications suit a user's graph with cycles", {
  expect_silent(study <- counterfactual(
    gdp_data(), 1990, controls = c("AUS", "NZL"), graph = gdp_graph(7), draws = 1000, seed = 1
  ))
  expect_lt(glance(study)$sampled, 0.5)
  effects <- causal_effects(study, series = "DEU")
  expect_lt(max(effects$conf.high - effects$conf.low), 0.3)
})

test_that("the defaults do not depend on order, names or units", {
  set.seed(6)
  y <- factor_panel(7, 28)
  study <- function(data, treated) counterfactual(data, 21, treated, draws = 2000, seed = 1)
  clean <- study(y, c("s01", "s02"))
  scaled <- study(y * rep(c(1e8, 1, 1e-8, 1, 1e8, 1, 1), each = 28), c("s01", "s02"))
  expect_equal(
    causal_effects(scaled)$conf.low / rep(c(1e8, 1), each = 8), causal_effects(clean)$conf.low,
    tolerance = 1e-6
  )
  chosen <- function(x) with(summary(x)$parents, tapply(probability, paste(series, parent), sum))
  expect_equal(chosen(study(y[, 7:1], c("s02", "s01"))), chosen(clean))
  colnames(y)[c(1, 3)] <- c("caf\u00e9 {x} 100%", "`\u65e5\u672c` %s")
  odd <- study(y, colnames(y)[1:2])
  expect_identical(causal_effects(odd)[-1], causal_effects(clean)[-1])
  expect_true(any(grepl(colnames(y)[1], format(odd), fixed = TRUE)))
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

test_that("the OAM differs from a plain fit by one lowered discount on the treated series", {
  y <- small_panel()
  study <- counterfactual(
    y, 21, "s01", graph = list(s01 = "s02"), spec = model_spec(0.98), draws = 100,
    adapt_volatility = 0.7
  )
  plain <- sgdlm(y, list(s01 = "s02"), model_spec(0.98))
  expect_identical(states(study$oam, 20), states(plain, 20))
  expect_identical(states(study$oam)[-1], states(plain)[-1])
  state <- bare_states(plain, 20)[[1]]
  for (rates in list(
    list(state = 0.5, parents = 0.5, volatility = 0.7, t = 21), c(uniform_discount(0.98), t = 22)
  )) {
    state <- reference_update(
      reference_evolve(state, 1, rates), c(1, y[[rates$t, 2]]), y[[rates$t, 1]]
    )
  }
  expect_equal(bare_states(study$oam, 22)[[1]], state)
})

test_that("threads change nothing, and the paper's algorithm agrees with the default", {
  expect_identical(small_study(threads = 2), small_study(threads = 1))
  auto <- small_study(draws = 40000)
  paper <- small_study(draws = 40000, method = "importance")
  expect_identical(diagnostics(paper)$method[21], "importance")
  expect_lt(mean_gap(states(paper, 22), states(auto, 22)), 0.06)
  expect_lt(max(abs(causal_effects(paper)$estimate - causal_effects(auto)$estimate)), 0.06)
})

test_that("roles and dates are checked", {
  y <- small_panel()
  refused <- function(pattern, ...) expect_refusal(quietly(counterfactual(y, ...)), pattern)
  refused("Give `treated` or `controls`", 21)
  refused("\"s01\" cannot be both", 21, "s01", c("s01", "s02"))
  refused("`treated` names an unknown series, \"S01\". Did you mean \"s01\"", 21, "S01")
  refused("`controls` names an unknown", 21, controls = "x")
  refused("No series is treated", 21, controls = colnames(y))
  refused("`intervention`.*27", 27, "s01")
  refused("3 usable times. The minimum is 4", 4, "s01")
  refused("Give one, or name them", c(20, 21), c("s01", "s02"))
  refused("does not for \"s02\"", c(s01 = 20), c("s01", "s02"))
  y[1:20, 1] <- 1
  refused("\"s01\" is constant before", 21, "s01")
  expect_named(states(counterfactual(y, 21, "s02", "s04", draws = 100)), c("s02", "s04"))
})

test_that("the intervention may come in any form that matches the times", {
  y <- small_panel()
  months <- seq(as.Date("1990-02-01"), by = "month", length.out = 26) - 1
  clean <- causal_effects(small_study(y))
  dated <- data.frame(month = months, y)
  for (when in list(months[21], "1991-09", as.Date("1991-09-01"))) {
    effects <- causal_effects(small_study(dated, intervention = when))
    expect_identical(effects$time, months[21:26])
    expect_identical(effects[-2], clean[-2])
  }
  monthly <- ts(y, start = 1990, frequency = 12)
  expect_identical(causal_effects(small_study(monthly, intervention = c(1991, 9)))[-2], clean[-2])
})
