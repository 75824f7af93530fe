gdp <- sgdlm_data(oecd_gdp, "year", "country", "gdp", transform = "log_diff")

test_that("a series on no cycle gets exact quantiles", {
  fit <- sgdlm(gdp, list(DEU = c("BEL", "USA")))
  x <- trajectories(fit, c("USA", "DEU"), level = c(0.9, 0.5))
  expect_named(x, c("series", "term", "kind", "time", "level", "estimate", "conf.low", "conf.high"))
  terms <- unique(paste(x$series, x$term))
  expect_identical(terms[2:4], c("USA volatility", "DEU intercept", "DEU BEL"))
  state <- states(fit, 1989)$DEU
  usa <- x[x$time == 1989 & x$term == "USA", ]
  z <- (c(usa$conf.low, usa$conf.high) - state$m[["USA"]]) / sqrt(state$M["USA", "USA"])
  expect_equal(pt(z, state$n), c(0.05, 0.25, 0.95, 0.75))
  volatility <- trajectories(fit, "DEU", "volatility", 1989, 0.8)
  bounds <- unname(unlist(volatility[c("conf.low", "estimate", "conf.high")]))
  expect_equal(pgamma(bounds^-2, state$n / 2, state$n * state$s / 2), c(0.9, 0.5, 0.1))
})

test_that("a series on a cycle matches weighted draws made in plain R", {
  set.seed(1)
  y <- cbind(a = c(1, -2), b = c(1.2, -1.5))
  prior <- sgdlm_prior(intercept = 0, intercept_var = 1, coef_var = 1, df = 5, variance = 1)
  fit <- sgdlm(y, list(a = "b", b = "a"), sgdlm_spec(prior = prior), seed = 1)
  x <- trajectories(fit, "a", c("b", "volatility"), 1, 0.5, draws = 1e5, seed = 1)
  start <- list(m = c(0, 0), M = diag(2), n = 5, s = 1)
  a <- reference_draw(reference_update(start, c(1, 1.2), 1), 1e5)
  b <- reference_draw(reference_update(start, c(1, 1), 1.2), 1e5)
  weight <- abs(1 - a$theta[, 2] * b$theta[, 2])
  below <- function(draws, i) {
    bounds <- c(x$conf.low[i], x$estimate[i], x$conf.high[i])
    vapply(bounds, function(q) weighted.mean(draws < q, weight), 0)
  }
  expect_lt(max(abs(c(below(a$theta[, 2], 1), below(a$lambda^-0.5, 2)) - 1:3 / 4)), 0.01)
  two <- trajectories(fit, "a", c("b", "volatility"), 1, 0.5, draws = 1e5, seed = 1, threads = 2)
  expect_identical(two, x)
})

test_that("an average mixes its models, with zero for an absent term", {
  average <- sgdlm_bma(gdp, list(one = list(DEU = "AUT"), two = list(DEU = c("NLD", "AUT"))))
  x <- trajectories(average, "DEU", c("AUT", "NLD"), c(1965, 1975), 0.9, draws = 4e4, seed = 1)
  for (i in 1:4) {
    weights <- with(model_probs(average), probability[time == x$time[i]])
    below <- function(q) {
      sum(weights * vapply(1:2, function(k) {
        state <- states(average, x$time[i], k)$DEU
        term <- x$term[i]
        if (term %in% names(state$m)) {
          pt((q - state$m[[term]]) / sqrt(state$M[term, term]), state$n)
        } else {
          as.double(q > 0)
        }
      }, 0))
    }
    bounds <- c(x$conf.low[i], x$conf.high[i])
    expect_true(all(sapply(bounds - 1e-9, below) < c(0.055, 0.955)))
    expect_true(all(sapply(bounds + 1e-9, below) > c(0.045, 0.945)))
    expect_equal(x$inclusion[i], if (x$term[i] == "AUT") 1 else weights[2])
  }
  expect_identical(
    trajectories(average, "DEU", model = "one"), trajectories(sgdlm(gdp, list(DEU = "AUT")), "DEU")
  )
})

test_that("the CFM holds a coefficient that the OAM lets move", {
  study <- counterfactual(gdp, 1990, "DEU",
    graph = list(DEU = "AUT"), spec = sgdlm_spec(), draws = 500, seed = 1
  )
  run <- function(part) trajectories(study, "DEU", "AUT", c(1989, 2000), 0.9, analysis = part)
  expect_equal(diff(run("cfm")$estimate), 0, tolerance = 0.02)
  expect_equal(run("oam")$estimate[2], states(study, 2000, analysis = "oam")$DEU$m[["AUT"]])
})

test_that("unknown terms and bad levels are refused", {
  fit <- sgdlm(gdp, list(DEU = "AUT"))
  expect_error(trajectories(fit, terms = "volatile"), "volatility", class = "sgdlm_error")
  expect_error(trajectories(fit, "USA", "AUT"), class = "sgdlm_error_unknown_name")
  expect_error(trajectories(fit, terms = character()), "`terms`", class = "sgdlm_error")
  for (level in list(NULL, "a", NA_real_, c(0.5, 90))) {
    expect_error(trajectories(fit, level = level), "`level`", class = "sgdlm_error")
  }
})
