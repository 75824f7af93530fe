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
