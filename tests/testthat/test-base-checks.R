test_that("counts, levels and flags are returned in their plain form, or refused by name", {
  expect_identical(check_count(3, "h"), 3L)
  expect_identical(check_levels(c(0.9, 0.5, 0.9)), c(0.9, 0.5))
  for (bad in list(0, 1.5, NA, "2", 1:2, NULL)) expect_refusal(check_count(bad, "h"), "`h`")
  for (bad in list(0, 1, 90, NA, numeric())) expect_refusal(check_levels(bad), "`level`")
  expect_refusal(check_flag(NA, "pool"), "`pool` must be TRUE or FALSE")
})

test_that("an unknown name is met with the nearest, and numbers serve as names", {
  expect_refusal(match_names("DEX", c("USA", "DEU"), "treated"), "Did you mean \"DEU\"")
  expect_identical(match_names(1e5, c("7", "100000"), "treated"), 2L)
})

test_that("a given seed leaves R's generator alone, and no seed follows it", {
  set.seed(1)
  before <- .Random.seed
  expect_identical(check_seed(5), 5L)
  expect_identical(.Random.seed, before)
  first <- check_seed(NULL)
  expect_false(identical(check_seed(NULL), first))
  set.seed(1)
  expect_identical(check_seed(NULL), first)
})

test_that("a choice is one of those offered, and a near miss is named", {
  offered <- c("model", "original")
  expect_identical(check_choice(offered, offered, "scale"), "model")
  expect_refusal(check_choice("orignal", offered, "scale"), "Did you mean \"original\"")
  expect_refusal(check_choice("{stop()}", offered, "scale"), "\\{stop\\(\\)\\}")
  for (bad in list(1, NULL, NA_character_, character(), offered[c(1, 1, 2)])) {
    expect_refusal(check_choice(bad, offered, "scale"), "`scale` must be")
  }
})
