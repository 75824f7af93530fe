spoil <- function(y, rows, series, change) {
  y[rows, series] <- change(y[rows, series])
  y
}

actions <- function(y, start = c(41, rep(NA, ncol(y) - 1)), settings = list()) {
  rules <- cleaning_rules(TRUE, colnames(y), settings)
  cleaned <- clean_study(suppressMessages(sgdlm_data(y)), start, rules, settings$specs)
  c(cleaned, list(labels = do.call(paste, cleaned$record$findings[-(3:4)])))
}

test_that("each kind of fault leaves the effect where the sound data put it", {
  y <- treated_panel(1)
  sound <- quick_study(y)
  expect_equal(nrow(sound$cleaning$findings), 0)
  faulty <- list(
    spoil(y, 50, 2:4, function(x) 10 * x), spoil(y, 45:47, c(2, 5), function(x) -999),
    spoil(y, 50:55, 3, function(x) 0), spoil(y, 39, 1, function(x) 3 * x),
    spoil(y, 48:60, 2, function(x) 0), spoil(y, 1:45, 2, function(x) 0),
    spoil(y, 48:60, 2, function(x) 2.2 * x), cbind(y, total = rowSums(y), shut = 0)
  )
  for (z in faulty) {
    expect_lt(abs(final_average(quick_study(z))$estimate - final_average(sound)$estimate), 0.4)
  }
})

test_that("a total or a constant control leaves exactly the answer of the clean data", {
  for (seed in 1:3) {
    y <- treated_panel(seed)
    sound <- final_average(quick_study(y))
    for (z in list(cbind(y, total = rowSums(y)), cbind(y, shut = 0))) {
      expect_identical(final_average(quick_study(z)), sound)
    }
  }
})

test_that("a change of unit is undone, and a treated series keeps its last unit", {
  y <- treated_panel(2)
  cleaned <- actions(spoil(spoil(y, 48:60, 2, function(x) x * 1000), 1:19, 1, function(x) x / 100))
  expect_equal(cleaned$labels, c("s01 unit rescaled 1 19", "s02 unit rescaled 48 60"))
  expect_equal(unname(cleaned$data$values), unname(y))
})

test_that("a lasting fault costs a control its place, unless it is early or is needed", {
  y <- treated_panel(3)
  closed <- spoil(y, 50:60, 2, function(x) 0)
  expect_equal(actions(closed)$labels, "s02 closes left out 50 60")
  expect_equal(actions(closed)$start, c(41, rep(NA, 6)))
  expect_equal(actions(closed[, 1:4])$labels, "s02 closes set missing 50 60")
  lagged <- list(specs = list(sgdlm_spec(lags = "s02")))
  expect_equal(actions(closed, settings = lagged)$labels, "s02 closes set missing 50 60")
  expect_equal(actions(spoil(y, 1:9, 2, function(x) 0))$labels, "s02 opens set missing 1 9")
  expect_equal(actions(spoil(y, 1:9, 1, function(x) x / 2))$labels, "s01 break set missing 1 9")
  expect_equal(actions(spoil(y, 1:30, 1, function(x) x / 2))$labels, "s01 break kept 31 40")
})

test_that("a total is found though a wild cell breaks its identity", {
  y <- treated_panel(4)
  y <- spoil(cbind(y, part = y[, 1] + y[, 2]), 12, 2, function(x) 10 * x)
  expect_equal(actions(y)$labels, c("s02 wild set missing 12 12", "part total left out 1 60"))
})

test_that("a treated series keeps zeros that are a habit, and loses those just before its date", {
  y <- treated_panel(9)
  habit <- c(3, 11, 16, 27, 36)
  expect_length(actions(spoil(y, habit, 1, function(x) 0))$labels, 0)
  expect_length(actions(spoil(y, habit, 2, function(x) 0))$labels, 5)
  expect_equal(actions(spoil(y, 36:40, 1, function(x) 0))$labels, "s01 closes set missing 36 40")
})

test_that("shares of a whole are named", {
  y <- treated_panel(10)
  expect_equal(actions(round(100 * y / rowSums(y), 4))$labels, "s01 shares kept 1 60")
})

test_that("a spike that a regressor explains is data", {
  y <- spoil(treated_panel(5), 30, 1, function(x) 3 * x)
  sale <- function(row) list(specs = list(sgdlm_spec(xreg = cbind(sale = 1 * (1:60 == row)))))
  expect_length(actions(y, settings = sale(30))$labels, 0)
  expect_equal(actions(y, settings = sale(20))$labels, "s01 wild set missing 30 30")
})

test_that("treated outcomes neither reach the cleaning nor are altered by it", {
  y <- spoil(treated_panel(6), 50, 2, function(x) 10 * x)
  other <- spoil(y, 41:60, 1, function(x) c(-999, 0, 0, 10 * x[-(1:3)]))
  studies <- lapply(list(y, other), function(z) quick_study(cbind(z, mean = rowMeans(z))))
  expect_equal(studies[[1]]$cleaning$findings$series, c("s02", "mean"))
  expect_identical(studies[[1]]$cleaning$findings, studies[[2]]$cleaning$findings)
  effects <- lapply(studies, causal_effects)
  expect_identical(effects[[1]]$counterfactual, effects[[2]]$counterfactual)
  expect_equal(effects[[2]]$observed, other[41:60, 1])
})

test_that("the user can overrule it, and must ask for it with a graph or sparse parents", {
  y <- spoil(treated_panel(7), 50, 2:3, function(x) 10 * x)
  missing <- function(...) names(which(is.na(quick_study(y, ...)$data$values[50, ])))
  expect_equal(missing(), c("s02", "s03"))
  expect_equal(missing(clean = c(s02 = FALSE)), "s03")
  expect_length(missing(clean = FALSE), 0)
  expect_length(c(missing(parents = "sparse"), missing(graph = list(s01 = "s02"))), 0)
  expect_equal(missing(graph = list(s01 = "s02"), clean = TRUE), c("s02", "s03"))
  expect_input_error(missing(c(s01 = 1)), "too short a pre-period")
  expect_input_error(missing(clean = "s02"), "`clean` must be TRUE, FALSE")
  expect_input_error(missing(clean = c(s2 = FALSE)), "Did you mean \"s02\"")
})

test_that("an update equals one run, also when it changes a finding", {
  y <- spoil(spoil(treated_panel(8), 46:52, 2, function(x) 0), 57, 3, function(x) 10 * x)
  y <- cbind(y, total = rowSums(y))
  for (parents in c("auto", "sparse")) {
    whole <- quick_study(y, parents = parents, clean = TRUE)
    early <- quick_study(y[1:50, ], parents = parents, clean = TRUE)
    expect_equal(early$cleaning$findings$problem, c("closes", "total"))
    expect_message(later <- update(early, y[51:55, ]), "s02.*outage", class = "sgdlm_note_cleaned")
    expect_message(later <- update(later, y[56:60, ]), "1 likely fault.*\n.*s03")
    expect_equal(later$cleaning$findings, whole$cleaning$findings)
    expect_equal(causal_effects(later), causal_effects(whole))
  }
})
