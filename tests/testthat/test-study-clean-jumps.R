times <- function(factor) function(x) factor * x

test_that("wild values are found at any time, in any unit, and beside gaps", {
  y <- walking_panel(4)
  for (row in c(1, 2, 30, 59, 60)) {
    for (factor in c(10, 0.1, 3, -1)) {
      expect_equal(cell_faults(y, row, 2, times(factor)), paste("2 wild", row))
    }
  }
  expect_equal(cell_faults(y, 45, 2:4, times(10)), paste(2:4, "wild 45"))
  expect_equal(cell_faults(y, 20:27, 5, times(100)), "5 wild 20 27")
  expect_equal(cell_faults(y, c(9, 20, 24, 50), 5, times(10)), paste("5 wild", c(9, 20, 24, 50)))
  expect_equal(cell_faults(y - 140, 30, 4, function(x) 200), "4 wild 30")
  expect_equal(cell_faults(y * rep(10^(-4:3), each = 60), 30, 1, times(3)), "1 wild 30")
  expect_equal(cell_faults(y[, 1, drop = FALSE], 30, 1, times(10)), "1 wild 30")
  expect_equal(cell_faults(y, 30:31, 2, times(c(10, 0.1))), "2 wild 30 31")
  expect_length(cell_faults(y, c(5, 18, 33, 41, 56), 2, function(x) -1234), 5)
  expect_equal(cell_faults(replace(y, 41:60, NA), 50, 2:5, times(10)), paste(2:5, "wild 50"))
  y[c(25:29, 31), 2] <- NA
  expect_equal(cell_faults(y, 30, 2, times(10)), "2 wild 30")
})

test_that("a lasting jump is a change of unit or a break", {
  y <- walking_panel(5)
  expect_equal(cell_faults(y, 45:60, 2, times(2.2)), "2 break 45 60")
  expect_equal(cell_faults(y * 1.07^(1:60), 8:60, 2, times(1000)), "2 unit 8 60")
  y[20:60, 2] <- y[20:60, 2] / 1000
  expect_equal(cell_faults(y), "2 unit 20 60")
  expect_equal(find_cell_faults(y, NULL)[[1]]$factor, 0.001)
})

test_that("shocks that are shared, fade or recur are data", {
  y <- walking_panel(6)
  expect_length(cell_faults(y, 30, 1:8, function(x) x * seq(0.1, 0.8, 0.1)), 0)
  expect_length(cell_faults(y, 30:60, 1:6, times(0.1)), 0)
  expect_length(cell_faults(y, 30:33, 1:3, times(0.4)), 0)
  expect_length(cell_faults(y, 30:49, 2, function(x) x * (1 + 2 * 0.7^(0:19))), 0)
  expect_length(cell_faults(y, c(12, 24), 2, times(3), cycles = 12), 0)
  expect_length(cell_faults(y, c(5, 18, 33, 41, 56), 2, times(3)), 0)
  y[20:40, 3] <- NA
  expect_length(cell_faults(y, 30:60, 1:8, times(3)), 0)
})

test_that("walks that pass near zero raise no alarm", {
  walks <- lapply(1:30, function(seed) walking_panel(seed) - rep(95 + 10 * 1:8, each = 60))
  expect_length(unlist(lapply(walks, cell_faults)), 0)
})

test_that("heavy tails seldom raise an alarm", {
  alarms <- vapply(1:40, function(seed) {
    y <- walking_panel(seed, noise = function(n) rt(n, 3))
    length(c(cell_faults(y), cell_faults(diff(y)))) > 0
  }, NA)
  expect_lte(mean(alarms), 0.05)
})
