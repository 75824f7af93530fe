printed <- function(x) paste(capture.output(print(x)), collapse = " ")

test_that("each print opens with a conclusion that its table bears out", {
  study <- quick_study(treated_panel(1), graph = list(s01 = "s02"))
  average <- paste0(format_number(final_average(study)$estimate), " (90% interval")
  expect_match(printed(event_study(study)), paste("on s01 averages", average), fixed = TRUE)
  expect_match(printed(weights(study)), "leans on 1 control, most on s02")
  table <- sensitivity(study, controls = 0)
  expect_match(printed(table), paste("on s01 is", average), fixed = TRUE)
  expect_match(printed(table), "a rise, holds in all")
  table$conf.low[2] <- -1
  expect_match(printed(table), "a rise, changes in logs")
  plan <- power_curve(walking_panel(1), list("s01", "s02"), 5, dates = 2, seed = 1)
  expect_match(printed(plan), paste0("best treats ", plan$treated[1], " for 5 periods"))
  expect_match(printed(plan), format_percent(plan$mde[1]), fixed = TRUE)
})

test_that("part of a table prints as a plain data frame", {
  table <- weights(quick_study(treated_panel(1), graph = list(s01 = "s02")))
  for (part in list(table[1:2, ], table[2:3], table[0, ])) {
    expect_equal(printed(part), printed(as.data.frame(part)))
  }
})
