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
