test_that("events are seasonal a year apart, three weeks running, or evenly spaced", {
  expect_equal(is_seasonal(c(3, 15, 20), 12), c(TRUE, TRUE, FALSE))
  expect_equal(is_seasonal(c(10, 63), 52.18), c(TRUE, TRUE))
  expect_equal(is_seasonal(c(10, 374), c(7, 365.25)), c(TRUE, TRUE))
  expect_equal(is_seasonal(c(3, 17), 7), c(FALSE, FALSE))
  expect_equal(is_seasonal(c(3, 10, 12, 17), 7), c(TRUE, TRUE, FALSE, TRUE))
  expect_equal(is_seasonal(c(5, 15, 25), NULL), rep(TRUE, 3))
  expect_length(is_seasonal(integer(), 12), 0)
})

test_that("a few values at either end are not a lasting change", {
  places <- vapply(list(1:3, 1:4, 10:30, 37:40, 38:40), episode_place, "", n = 40)
  expect_equal(places, c("within", "first", "within", "last", "within"))
})
