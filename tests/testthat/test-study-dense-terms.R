test_that("a specification states only what differs from the defaults", {
  expect_identical(stated_fields(sgdlm_spec()), character())
  expect_setequal(
    stated_fields(sgdlm_spec(season = 7, prior = sgdlm_prior(df = 9))), c("season", "prior")
  )
})

test_that("a regressor or a season in `spec` adds to the defaults", {
  set.seed(1)
  y <- walk_panel(8, 60)
  holiday <- rep(c(1, 0, 0, 0, 0), 12)
  plain <- bare_effect(bare_study(y, 46))
  y[, 1] <- y[, 1] + 8 * holiday + 4 * sinpi(2 * 1:60 / 7)
  spec <- sgdlm_spec(xreg = holiday, season = 7)
  expect_lt(max(abs(bare_effect(bare_study(y, 46, spec = spec)) - plain)), 0.4)
})

test_that("two cycles are both found, and modelled", {
  set.seed(2)
  hours <- 0:399
  y <- walk_panel(3, 400)
  y[, 1] <- y[, 1] + 6 * (hours %/% 24 %% 7 >= 5) + 3 * sinpi(hours / 12)
  panel <- first_panel(sgdlm_data(y, as.POSIXct("2021-02-01", tz = "UTC") + 3600 * hours), 361)
  expect_identical(panel$terms$periods, c(24, 168))
  pattern <- 6 * (hours %/% 24 %% 7 >= 5) + 3 * sinpi(hours / 12)
  expect_lt(sd(lm.fit(cbind(1, panel$terms$design), pattern)$residuals), 0.25 * sd(pattern))
})

test_that("each series' own covariate is taken out, so that a change in it is not an effect", {
  set.seed(3)
  y <- walk_panel(8, 60)
  plain <- bare_effect(bare_study(y, 46))
  price <- noise_panel(60, 8) + 2 * (row(y) > 45 & col(y) == 1)
  rows <- data.frame(time = 1:60, unit = colnames(y)[col(y)], price = c(price))
  rows$value <- c(y - 3 * price)
  data <- sgdlm_data(rows, "time", "unit", "value", covariates = "price")
  expect_lt(max(abs(bare_effect(bare_study(data, 46)) - plain)), 0.9)
})

test_that("terms that the earlier times cannot estimate are named and left out", {
  set.seed(4)
  y <- walk_panel(4, 30)
  spec <- sgdlm_spec(xreg = cbind(launch = 1 * (1:30 == 28)), season = 200)
  expect_message(
    study <- counterfactual(y, 25, "s01", spec = spec, draws = 400, seed = 1),
    "regressor \"launch\", a season of 200"
  )
  expect_equal(study$dense$laws[[1]]$centre, bare_study(y, 25)$dense$laws[[1]]$centre)
})

test_that("`season = FALSE` overrules the seasons that the times imply", {
  set.seed(1)
  data <- sgdlm_data(ts(noise_panel(60, 3), frequency = 12))
  periods <- function(...) dense_terms(data, sgdlm_spec(...), 1, 50)$periods
  expect_equal(periods(), 12)
  expect_length(periods(season = FALSE), 0)
  study <- counterfactual(data, c(5, 3), "s01", spec = sgdlm_spec(season = FALSE), draws = 100)
  expect_true(is_dense(study))
  expect_false("season" %in% coef(study)$kind)
})
