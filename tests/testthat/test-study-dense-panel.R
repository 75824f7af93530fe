test_that("treated series share a run only if their dates and gaps agree", {
  set.seed(1)
  y <- walk_panel(6, 20)
  y[3, 4] <- NA
  data <- quietly(sgdlm_data(y))
  start <- c(12L, 15L, 12L, 12L, NA, NA)
  cohorts <- dense_cohorts(hide_treated(data, start), start, study_settings(data, seed = 1))
  expect_identical(cohorts, list(c(1L, 3L), 2L, 4L))
})

test_that("of many controls sixty judge, the most alike among them, whatever their order", {
  set.seed(2)
  y <- walk_panel(90, 20)
  y[, 77] <- y[, 1] + rnorm(20, sd = 0.05)
  judges <- function(y) with(first_panel(y, 16), colnames(y)[donors[judges]])
  expect_length(judges(y), 60)
  expect_identical(judges(y)[1], "s77")
  expect_identical(judges(y[, c(1, 90:2)]), judges(y))
})

test_that("logs are tried only on values that allow them", {
  set.seed(3)
  y <- walk_panel(5, 20)
  expect_identical(first_panel(y, 16)$scales, names(dense_scales))
  expect_identical(first_panel(y - 100, 16)$scales, "level")
  expect_identical(first_panel(sgdlm_data(y, transform = "log"), 16)$scales, "level")
})

test_that("series that are treated later serve as parents where there are no controls", {
  set.seed(4)
  y <- walk_panel(5, 40) + 10 * (1:40 > 26)
  study <- bare_study(y, c(25, 36, 37, 38, 39))
  expect_identical(study$dense$laws[[1]]$donors, 2:5)
  expect_lt(abs(mean(y[27:35, 1] - study$dense$laws[[1]]$centre[3:11])), 2.5)
})
