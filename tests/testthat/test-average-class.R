test_that("an altered or newer object gives an error", {
  y <- small_panel()
  fit <- sgdlm(y, list(s01 = "s02"), sgdlm_spec(lags = 1))
  alterations <- list(
    function(x) `[[<-`(x, c("model", "source"), value = x$model$source + 50L),
    function(x) `[[<-`(x, c("model", "dim"), value = x$model$dim + 1L),
    function(x) `[[<-`(x, c("memory", "states"), value = -x$memory$states),
    function(x) `[[<-`(x, c("memory", "gap"), value = NULL),
    function(x) `[[<-`(x, c("control", "draws"), value = -1),
    function(x) `[[<-`(x, "history", value = x$history[-1]),
    function(x) `[[<-`(x, "data", value = y)
  )
  for (alter in alterations) {
    expect_refusal(predict(alter(fit)), "altered or damaged", "sgdlm_error_format")
    expect_refusal(update(alter(fit), y[1, ]), "altered or damaged", "sgdlm_error_format")
  }
  study <- small_study(draws = 100)
  study$start <- study$start + 100L
  expect_refusal(causal_effects(study), "altered or damaged")
  for (x in list(fit, sgdlm_bma(y), small_study(draws = 100))) {
    expect_identical(x$format_version, format_version)
    x$format_version <- 99L
    expect_refusal(states(x), "format version 99.*Install a newer sgdlm")
  }
})
