test_that("a rule checks its settings, and is refused where the graph must be fixed", {
  y <- switching_panel(40)
  expect_output(print(adaptive_graph(every = 5)), "every 5 times")
  expect_refusal(adaptive_graph(every = 0), "`every`")
  expect_refusal(sgdlm(y, adaptive_graph(allowed = "s9")), "`allowed` names an unknown")
  expect_refusal(sgdlm(y, adaptive_graph(), history = 10), "Raise `history`")
  expect_refusal(counterfactual(y, 30, "s01", graph = adaptive_graph()), "fixed graph")
})
