test_that("the axis has real times", {
  axis <- function(time) {
    built <- ggplot2::ggplot_build(autoplot(sgdlm_data(c(1, 3, 2), time = time)))
    c(stats::na.omit(built$layout$panel_params[[1]]$x$get_labels()))
  }
  expect_true(all(1990:1992 %in% axis(1990:1992)))
  expect_false(any(grepl(".", axis(1990:1992), fixed = TRUE)))
  expect_equal(axis(1990 + 0:2 / 12), c("Jan 1990", "Feb 1990", "Mar 1990"))
  expect_equal(axis(1990 + 0:2 / 4), paste0("1990 Q", 1:3))
  days <- as.Date(c("1990-01-01", "1990-04-01", "1990-07-01"))
  for (time in list(days, paste0("1990Q", 1:3), c("1990-01", "1990-04", "1990-07"))) {
    figure <- autoplot(sgdlm_data(c(1, 3, 2), time = time))
    expect_equal(drawn(figure, "GeomLine")$x, as.numeric(days))
  }
})

test_that("short spans are labelled by their periods, with their year", {
  labels <- function(time) unname(time_scale(time, 5)$labels)
  expect_equal(labels(19.5 + 0:2 / 4), c("19 Q3", "19 Q4", "20 Q1"))
  expect_equal(labels(as.Date(c("2004-07-01", "2004-10-01"))), c("2004 Q3", "2004 Q4"))
  expect_equal(labels(as.Date(c("2004-07-01", "2004-08-01"))), c("Jul 2004", "Aug 2004"))
  expect_match(labels(as.Date("2020-03-25") + 0:20), "^2020-0")
  expect_null(time_scale(c(0.1, 0.35, 0.8), 5))
})
