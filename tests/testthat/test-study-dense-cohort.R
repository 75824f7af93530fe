test_that("a control that strays after the intervention is named and left out, unless trusted", {
  set.seed(2)
  y <- walk_panel(8, 60)
  without <- bare_effect(bare_study(y[, -2], 41))
  y[41:60, 2] <- y[41:60, 2] + 1:20
  study <- function(...) counterfactual(y, 41, "s01", draws = 400, seed = 1, ...)
  expect_message(dropped <- study(), "control \"s02\" moved far")
  expect_equal(bare_effect(dropped), without)
  expect_identical(study(clean = FALSE)$dense$strays, character())
  expect_identical(study(clean = c(s02 = FALSE))$dense$strays, character())
})

test_that("a straying control is kept if the treated series has always followed it", {
  set.seed(3)
  y <- walk_panel(8, 60)
  y[, 2] <- y[, 2] + rnorm(60, sd = 2) + 25 * (1:60 > 45)
  y[, 1] <- y[, 2] + rnorm(60, sd = 0.3)
  study <- bare_study(y, 41)
  expect_identical(study$dense$strays, character())
  expect_lt(abs(bare_effect(study)[["estimate"]]), 1)
})
