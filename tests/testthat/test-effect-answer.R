test_that("periods are named by the data's spacing", {
  word <- function(time) period_word(sgdlm_data(cbind(a = c(1, 3, 2, 5, 4, 7, 6, 9)), time))
  days <- as.Date("2021-01-04") + 0:7
  expect_equal(
    vapply(list(days, days[1] + 7 * 0:7, 1991:1998, sprintf("2020-%02d", 1:8), 1:8), word, ""),
    c("day", "week", "year", "month", "period")
  )
})

test_that("every question can be asked of a study that the first release saved", {
  study <- readRDS(test_path("fixtures", "counterfactual-v1.rds"))$object
  after <- subset(event_study(study), event_time >= 0)
  expect_equal(after$estimate, causal_effects(study, scale = "original")$estimate)
  expect_setequal(weights(study)$control, names(which(is.na(setNames(
    study$start, colnames(study$data$values)
  )))))
  expect_equal(
    sensitivity(study, controls = 1)$estimate[1], final_average(study, "original")$estimate
  )
})
