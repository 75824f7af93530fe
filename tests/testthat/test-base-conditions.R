test_that("conditions are classed, and keep braces and percent signs as text", {
  text <- "{1 + 1} %s"
  expect_error(stop_sgdlm(text, class = "time"), text, fixed = TRUE, class = "sgdlm_error_time")
  expect_warning(warn_sgdlm(text, class = "ess"), text, fixed = TRUE, class = "sgdlm_warning")
  expect_message(note_sgdlm(text, class = "missing"), text, fixed = TRUE, class = "sgdlm_note")
})

test_that("an error names the call that the user made", {
  error <- rlang::catch_cnd(sgdlm(small_panel(), spec = sgdlm_spec(lags = -1)), "error")
  expect_identical(error$call, quote(sgdlm_spec(lags = -1)))
})

test_that("long lists are cut short and counts agree with their nouns", {
  expect_identical(quoted(letters[1:4], 2), "\"a\", \"b\" and 2 more")
  expect_identical(c(counted(1, "time"), counted(1e5, "time")), c("1 time", "100,000 times"))
})
