test_that("a cycle is found in data that name none, and not in noise", {
  expect_equal(panel_of(c(AirPassengers))$periods, 12)
  expect_equal(panel_of(c(UKgas))$periods, 4)
  set.seed(1)
  expect_length(panel_of(matrix(rnorm(2000), 200))$periods, 0)
  expect_length(panel_of(AirPassengers, season = numeric())$periods, 0)
})

test_that("a unit is the size of a surprise, whatever the trend or season", {
  set.seed(1)
  e <- rnorm(2000)
  y <- cbind(e, cumsum(2 * e + 1), 3 * e + c(50, 0, -9, 4), 1:2000)
  expect_equal(unname(rough_surprises(y, 4)$unit), c(1, 2, 3, 0.058), tolerance = 0.05)
})
