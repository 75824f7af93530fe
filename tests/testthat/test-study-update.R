test_that("an update keeps new treated outcomes from the counterfactual", {
  y <- small_panel()
  study <- small_study(y[1:23, ], draws = 200)
  moved <- y[24:26, ]
  moved[, "s01"] <- moved[, "s01"] + 3
  effects <- lapply(list(y[24:26, ], moved), function(new) causal_effects(update(study, new)))
  expect_identical(effects[[2]]$counterfactual, effects[[1]]$counterfactual)
  expect_equal(effects[[2]]$estimate - effects[[1]]$estimate, rep(c(0, 3), each = 3))
})
