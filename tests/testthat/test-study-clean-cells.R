test_that("codes are found, however many series share them, unless they could be values", {
  y <- walking_panel(1)
  expect_equal(cell_faults(y, 10:12, 2, function(x) -999), "2 code 10 12")
  expect_equal(cell_faults(y, 60, 1:8, function(x) 9999), paste(1:8, "code 60"))
  expect_equal(cell_faults(y, 5, 3, function(x) -1), "3 code 5")
  expect_length(cell_faults(y, seq(2, 60, 3), 4, function(x) -99), 20)
  expect_length(cell_faults(y - 11, 7, 1, function(x) 99), 0)
  expect_length(cell_faults(round(y - 112), 7, 1, function(x) -1), 0)
})

test_that("zeros are an outage, an opening or a closing, by where they lie", {
  y <- walking_panel(2)
  zero <- function(x) 0
  expect_equal(cell_faults(y, 45:50, c(3, 6), zero), c("3 outage 45 50", "6 outage 45 50"))
  expect_equal(cell_faults(y, 60, 3, zero), "3 outage 60")
  expect_equal(cell_faults(y, 1:20, 3, zero), "3 opens 1 20")
  expect_equal(cell_faults(y, 50:60, 3, zero), "3 closes 50 60")
})

test_that("zeros that are shared, weekly or common are data", {
  y <- walking_panel(3)
  zero <- function(x) 0
  expect_length(cell_faults(y, 30, 1:7, zero), 0)
  expect_length(cell_faults(y, seq(7, 60, 7), 2, zero), 0)
  expect_length(cell_faults(y, c(10, 22), 2, zero, cycles = 12), 0)
  expect_length(cell_faults(y * (runif(length(y)) > 0.15)), 0)
  for (mean in c(0.2, 0.6, 3, 8)) {
    counts <- matrix(as.double(rpois(800, mean)), 100)
    expect_length(c(cell_faults(counts), cell_faults(1e-8 * counts)), 0)
  }
})
