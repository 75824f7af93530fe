test_that("each spell of each edge is listed", {
  fit <- update(switched_fits()$after, switching_panel()[1:5, ], graph = list(s01 = "s02"))
  expect_equal(graph_changes(fit), data.frame(
    child = c("s01", "s01", "s01", "s01", "s04"), parent = c("s02", "s02", "s03", "s04", "s01"),
    from = c(1, 121, 61, 1, 1), to = c(60, 125, 120, 120, 60),
    added = c(FALSE, TRUE, TRUE, FALSE, FALSE), dropped = c(TRUE, FALSE, TRUE, TRUE, TRUE)
  ))
  expect_equal(nrow(graph_changes(sgdlm(Nile))), 0)
})
