test_that("the overview has a legend, axis titles, and most room for its first panel", {
  withr::local_pdf(NULL)
  drawing <- ggplot2::ggplotGrob(autoplot(plot_study))
  texts <- function(grob) c(grob[["label"]], unlist(lapply(c(grob$grobs, grob$children), texts)))
  expected <- c(overview_keys, "90% interval", "Intervention", "Value of gdp", "Running total")
  expect_identical(setdiff(expected, texts(drawing)), character())
  rows <- sort(drawing$layout$t[startsWith(drawing$layout$name, "panel")])
  expect_equal(as.numeric(drawing$heights[rows]), c(1.7, 1, 1))
})
