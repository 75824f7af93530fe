test_that("a study whose paths or dates were altered is refused", {
  study <- small_study(draws = 100)
  expect_identical(check_study(study), study)
  expect_refusal(check_study(replace(study, "start", list(rep(NA, 4)))), "altered or damaged")
  study$cfm$fits[[1]]$paths$row <- 1L
  expect_refusal(check_study(study), "altered or damaged")
  expect_refusal(check_study(study$oam), "class sgdlm_counterfactual")
})
