only_first <- list(s02 = NULL, s03 = NULL, s04 = NULL)

test_that("the rule follows a change of parent", {
  y <- switching_panel(500)
  rule <- adaptive_graph(every = 20, max_parents = 1, allowed = only_first)
  fit <- sgdlm(y, rule)
  spells <- graph_changes(fit)
  expect_equal(spells$parent, c("s02", "s03"))
  expect_true(spells$from[1] < 62 && spells$from[2] > 250 && spells$from[2] < 360)
  expect_gt(logLik(fit), logLik(sgdlm(y, list(s01 = "s02"))) + 50)
})

test_that("two series do not both claim one correlation, in any order or unit", {
  y <- switching_panel(300)[1:150, 1:2]
  spells <- graph_changes(sgdlm(y, adaptive_graph(every = 30)))
  expect_equal(nrow(spells), 1)
  other <- y[, 2:1] * rep(c(1e6, 1e-6), each = 150)
  expect_equal(graph_changes(sgdlm(other, adaptive_graph(every = 30))), spells)
})

test_that("the rule gives the same fit however the data arrive", {
  y <- switching_panel(140)
  y[c(40, 75), 3] <- NA
  rule <- adaptive_graph(window = 40)
  run <- function(rows, ...) quietly(sgdlm(y[rows, ], rule, draws = 200, seed = 1, ...))
  whole <- run(1:140)
  streamed <- quietly(update(update(run(1:8, history = 40), y[9:70, ]), y[71:140, ]))
  expect_gt(length(whole$eras), 1)
  expect_equal(states(streamed), states(whole))
  expect_equal(logLik(streamed), logLik(whole))
  average <- quietly(sgdlm_bma(y, list(rule = rule, none = list()), draws = 200, seed = 1))
  expect_equal(states(average, model = "rule"), states(whole))
  expect_null(update(whole, y[1:3, ], graph = whole$graph)$rule)
})
