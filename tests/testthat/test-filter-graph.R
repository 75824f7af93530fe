test_that("the same graph changes nothing, and bad ones are refused", {
  y <- linked_panel()
  fit <- sgdlm(y[1:80, ], list(s01 = "s02"), seed = 1)
  expect_identical(update(fit, y[81:90, ], graph = list(s01 = "s02")), update(fit, y[81:90, ]))
  expect_refusal(update(fit, y[81:90, ], graph = list(s01 = "s2")), "Did you mean")
  expect_refusal(update(fit, y[81:90, ], graph = list(list(), list(s01 = "s02"))), "one graph")
})

test_that("a parent that mattered all along starts nearly as if it had been there", {
  y <- linked_panel(301)
  graph <- list(s01 = c("s03", "s02"))
  always <- states(sgdlm(y, graph, model_spec()))$s01
  late <- states(update(sgdlm(y[-301, ], list(s01 = "s03"), model_spec()), y[301, ], graph = graph))
  expect_lt(max(abs(late$s01$m - always$m) / sqrt(diag(always$M))), 1)
  expect_equal(late$s01[c("M", "s")], always[c("M", "s")], tolerance = 0.1)
})

test_that("a link that begins with the change is learnt fast", {
  y <- switching_panel(600)
  fit <- sgdlm(y[1:300, ], list(s01 = "s02"))
  expect_gt(states(update(fit, y[301:330, ], graph = list(s01 = "s03")))$s01$m[["s03"]], 0.6)
})
