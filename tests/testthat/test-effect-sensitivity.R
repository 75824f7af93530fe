test_that("each run is the study that a user would make by hand", {
  y <- treated_panel(1)
  by_hand <- function(study, ...) unlist(final_average(study, "original", ...)[bounds])
  study <- quick_study(y, parents = "sparse")
  table <- sensitivity(study, controls = "s03", before = 6)
  expect_equal(table$change, c("as reported", "without s03", "in logs", "from 35"))
  expect_equal(unname(as.matrix(table[bounds])), unname(rbind(
    by_hand(study), by_hand(quick_study(y[, -3], parents = "sparse")),
    by_hand(quick_study(sgdlm_data(y, transform = "log"), parents = "sparse")),
    by_hand(quick_study(y, c(s01 = 35), parents = "sparse"), window = c(41, 60))
  )))
})

test_that("it shows the one control that an effect hangs on", {
  y <- walking_panel(2, q = 3)
  y[41:60, 2] <- y[41:60, 2] - 8
  table <- sensitivity(quick_study(y, graph = list(s01 = c("s02", "s03"))))
  effect <- setNames(table$estimate, table$change)
  expect_gt(effect[["as reported"]], 2)
  expect_lt(abs(effect[["without s02"]]), 1.5)
  expect_gt(effect[["without s03"]], effect[["as reported"]])
})

test_that("a default study is tried on each scale that it allows, pooled within a window", {
  y <- treated_panel(3)
  study <- quick_study(y, c(s01 = 41, s02 = 51))
  table <- sensitivity(study, controls = 2, window = c(45, 55))
  expect_equal(table$type, rep(c("none", "control", "scale", "date"), c(1, 2, 2, 1)))
  expect_equal(table$estimate[1], final_average(study, pool = TRUE, window = c(45, 55))$estimate)
  expect_lt(max(abs(table$estimate - 5 * 11 / 16)), 1)
  expect_false("in logs" %in% sensitivity(quick_study(y - 120), controls = 0)$change)
  expect_input_error(sensitivity(study, "s01"), "must be controls")
})
