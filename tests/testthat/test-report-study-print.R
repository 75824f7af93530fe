printed <- function(x, ...) capture.output(print(x, ...))

test_that("the conclusion comes first, within 25 lines however long the notes", {
  found <- summary(plot_study)
  expect_match(printed(found)[1], "^(There is evidence|The data do not show)")
  found$notes <- c(found$notes, paste(strrep("A long note. ", 12), 1:10))
  expect_true(length(printed(found)) %in% 23:25)
  expect_gt(length(printed(found, details = TRUE)), 40)
  expect_identical(
    printed(summary(plot_study, details = TRUE)), printed(summary(plot_study), details = TRUE)
  )
})

test_that("many series fit in 40 lines, the clearest first, and only like ones are pooled", {
  y <- unname(as.matrix(plot_wide))[, 1:32] + 10
  colnames(y) <- paste0(strrep("long name ", 4), 1:32)
  y[16:20, 17] <- y[16:20, 17] + 50
  run <- function(y) {
    counterfactual(
      y, 16, colnames(y)[1:30],
      graph = list(), spec = sgdlm_spec(), draws = 200, seed = 1
    )
  }
  study <- run(y)
  lines <- printed(summary(study))
  expect_lte(length(lines), 40)
  expect_lte(max(nchar(lines)), 80)
  expect_match(lines[grep("Observed", lines) + 1], " 17  ")
  expect_match(lines, "Mean of all", all = FALSE)
  expect_no_match(lines, "Total of all")
  expect_match(printed(summary(study, pool = TRUE)), "Total of all", all = FALSE)
  y[, 1] <- 1e4 * y[, 1]
  unlike <- summary(run(y))
  expect_no_match(printed(unlike), "of all|treated series averaged")
  expect_no_match(printed(unlike, details = TRUE), "pooled (average|total)")
  expect_true("pooled" %in% unlike$effects$series)
})
