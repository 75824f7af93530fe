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

test_that("names stay text", {
  names <- c("a^2 {b}", "50% `c`")
  odd <- sgdlm(`colnames<-`(plot_gdp$values[-1, 1:2], names), stats::setNames(list(names[2]), names[1]))
  expect_equal(panels(autoplot(odd, "volatility")), names)
  expect_equal(drawn(autoplot(odd, "graph"), "GeomLabel")$label, names)
})
