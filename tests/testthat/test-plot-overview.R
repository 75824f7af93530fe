# The observed line, the estimated line and the band of each panel.
overview_panels <- function(figure) {
  built <- ggplot2::ggplot_build(figure)$data
  layers <- function(geom) {
    chosen <- vapply(figure$layers, function(layer) inherits(layer$geom, geom), NA)
    rows <- do.call(rbind, Filter(nrow, unname(built[chosen])))
    split(rows, rows$PANEL)
  }
  Map(function(lines, band) {
    black <- lines$colour == "#000000"
    list(observed = lines[black, ], estimate = lines[!black, ], band = band)
  }, layers("GeomLine"), layers("GeomRibbon"))
}

expect_panel <- function(panel, table) {
  testthat::expect_equal(panel$estimate$y[match(table$time, panel$estimate$x)], table$estimate)
  band <- panel$band[match(table$time, panel$band$x), ]
  testthat::expect_equal(c(band$ymin, band$ymax), c(table$conf.low, table$conf.high))
}

test_that("the three panels are the tables', on the user's scale, under the summary's verdict", {
  figure <- autoplot(plot_study, level = 0.8)
  outcomes <- nowcasts(plot_study, "original", 0.8)
  parts <- overview_panels(figure)
  expect_equal(parts[[1]]$observed$y, outcomes$observed)
  expect_panel(parts[[1]], outcomes[outcomes$time > 1980, ])
  expect_panel(parts[[2]], causal_effects(plot_study, "pointwise", "original", 0.8))
  expect_panel(parts[[3]], causal_effects(plot_study, "cumulative", "original", 0.8))
  report <- summary(plot_study, level = 0.8)$report[1]
  expect_true(startsWith(report, figure$labels$title))
  expect_match(report, sub(".*: ", "", figure$labels$subtitle), fixed = TRUE)
})

test_that("a window restarts the total, and is shaded", {
  figure <- autoplot(plot_study, window = c(1995, 1999))
  total <- overview_panels(figure)[[3]]
  expect_equal(total$estimate$x, 1994:1999)
  expect_panel(total, causal_effects(plot_study, "cumulative", "original", window = c(1995, 1999)))
  expect_match(figure$labels$subtitle, "1995 to 1999")
  expect_match(caption(figure), "shaded")
})

test_that("a few series get a column each, and pooled ones their mean", {
  titles <- panels(autoplot(plot_staggered))
  expect_equal(titles[1:3], c("DEU: outcome", "BEL: outcome", "DEU: effect"))
  figure <- autoplot(plot_staggered, pool = TRUE)
  gdp <- plot_gdp$original[, c("DEU", "BEL")]
  parts <- overview_panels(figure)
  observed <- parts[[1]]$observed
  expect_equal(observed$y, utils::tail(unname(rowMeans(gdp)), nrow(observed)))
  pooled <- causal_effects(plot_staggered, scale = "original", pool = TRUE)
  pooled[bounds] <- pooled[bounds] / 2
  expect_panel(parts[[2]], pooled)
  expect_match(caption(figure), "not yet treated")
})

test_that("a long history is cut, and the caption says so", {
  expect_equal(recent_times(1:200, 196, NULL)$from, 96)
  expect_match(recent_times(1:200, 196, NULL)$note, "the first 95 times")
  expect_equal(recent_times(1:200, 196, Inf), list(from = 1, note = NULL))
  expect_equal(min(autoplot(plot_study, before = 5)$data$time), 1985)
  expect_error(autoplot(plot_study, before = -1), "`before`", class = "sgdlm_error")
})

test_that("one treated time, and no treated outcome, draw cleanly", {
  marks <- drawn(autoplot(run_plot_study(plot_gdp, 2003)), "GeomVline")
  expect_equal(marks$xintercept, rep(2003, 3))
  unseen <- plot_growth(subset(plot_panel, country != "DEU" | year < 2001))
  figure <- autoplot(run_plot_study(unseen, 2001))
  expect_equal(max(drawn(figure, "GeomRibbon")$x), 2003)
  expect_match(figure$labels$title, "No outcome of DEU")
})
