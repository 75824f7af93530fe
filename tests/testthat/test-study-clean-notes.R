test_that("each finding is named with its series and time, in the note and the summary", {
  y <- treated_panel(1)
  y[50, 2] <- 1234
  y[10:11, 3] <- -999
  days <- as.Date("2021-03-01") + 0:59
  table <- data.frame(day = days, y, "{x} 100%" = 7, check.names = FALSE)
  notes <- paste(capture_messages(
    study <- counterfactual(table, days[41], "s01", draws = 200, seed = 1)
  ), collapse = "")
  printed <- paste(capture.output(print(summary(study))), collapse = " ")
  for (text in gsub("\\s+", " ", c(notes, printed))) {
    expect_match(text, "\"s02\" is 1,234 at 2021-04-19, far from its other values", fixed = TRUE)
    expect_match(text, "\"s03\" is -999 at 2021-03-10.*from 2021-03-10 to 2021-03-11")
    expect_match(text, "\"{x} 100%\" is constant", fixed = TRUE)
  }
  expect_equal(summary(study)$findings$time, days[c(50, 10, NA)])
})

test_that("sound data get no note", {
  expect_no_message(counterfactual(treated_panel(2), 41, "s01", draws = 200, seed = 1))
})
