test_that("summary, table and prose give one verdict", {
  y <- small_panel()
  verdicts <- c("evidence of a rise", "do not show an effect", "evidence of a fall")
  for (case in 1:3) {
    study <- small_study(y - 5 * (case - 1) * (row(y) > 20 & col(y) == 1))
    found <- summary(study, level = 0.95)
    last <- causal_effects(study, "average", level = 0.95)[6, ]
    expect_identical(unlist(found$effects[1, bounds]), unlist(last[bounds]))
    expect_match(found$report[1], verdicts[case])
    expect_match(
      found$report[1], paste("effect is", format(last$estimate, digits = 3)), fixed = TRUE
    )
  }
})

test_that("a window gives that window's effects, for the series treated by then", {
  found <- summary(plot_staggered, window = c(1991, 1993))
  expect_identical(unique(found$effects$series), "DEU")
  total <- causal_effects(plot_staggered, "cumulative", "original", window = c(1991, 1993))[3, ]
  row <- subset(found$effects, type == "cumulative" & scale == "original")
  expect_identical(unlist(row[bounds]), unlist(total[bounds]))
  expect_match(found$report[1], "From 1991 to 1993, DEU averaged")
  expect_match(summary(plot_study, window = 1993)$report[1], "At 1993, DEU")
})
