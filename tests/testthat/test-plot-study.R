test_that("nowcasts and effects are those of their tables", {
  for (scale in c("model", "original")) {
    figure <- autoplot(plot_study, "nowcast", scale = scale, level = 0.8)
    table <- nowcasts(plot_study, scale, 0.8)
    expect_bands(figure, table)
    expect_equal(drawn(figure, "GeomPoint")$y, table$observed)
    expect_match(figure$labels$subtitle, "80%")
  }
  for (effect in effect_types) {
    table <- causal_effects(plot_study, effect)
    expect_bands(autoplot(plot_study, "effects", effect = effect), table[!is.na(table$estimate), ])
  }
  pooled <- causal_effects(plot_staggered, pool = TRUE)
  expect_bands(autoplot(plot_staggered, "effects", pool = TRUE), pooled)
})

test_that("each panel has its own intervention", {
  expect_equal(drawn(autoplot(plot_study, "nowcast"), "GeomVline")$xintercept, 1990)
  marks <- drawn(autoplot(plot_staggered, "nowcast", series = c("BEL", "DEU")), "GeomVline")
  expect_equal(marks$xintercept[order(marks$PANEL)], c(1995, 1990))
  pooled <- autoplot(plot_staggered, "effects", pool = TRUE)
  expect_equal(drawn(pooled, "GeomVline")$xintercept, c(1990, 1995))
})

test_that("one time after the intervention, and missing outcomes, draw cleanly", {
  last <- run_plot_study(plot_gdp, 2003)
  bar <- drawn(autoplot(last, "effects"), "GeomLinerange")
  expect_equal(bar$ymin, causal_effects(last)$conf.low)
  expect_equal(drawn(autoplot(last, "monitor"), "GeomPoint")$y, monitor(last)$probability)
  rows <- subset(plot_panel, !(country == "DEU" & year %in% c(1980, 1995)))
  gappy <- run_plot_study(plot_growth(rows), 1990)
  expect_bands(autoplot(gappy, "nowcast"), nowcasts(gappy))
  expect_length(unique(drawn(autoplot(gappy, "effects"), "GeomRibbon")$group), 2)
})

test_that("monitors are drawn, with the caution in the caption only", {
  expect_silent(figure <- autoplot(plot_study, "monitor", comparison = comparisons))
  expected <- lapply(comparisons, function(name) {
    suppressMessages(monitor(plot_study, name))$probability
  })
  expect_setequal(drawn(figure, "GeomLine")$y, unlist(expected))
  expect_match(caption(figure), "just for having more data")
  expect_null(autoplot(plot_study, "monitor")$labels$caption)
  figure <- autoplot(plot_study, "monitor", series = "DEU", measure = "log_bayes_factor")
  lines <- drawn(figure, "GeomLine")
  table <- monitor(plot_study, by_series = TRUE)
  expect_equal(lines$y[lines$colour != "grey65"], table$log_bayes_factor[table$series == "DEU"])
})

test_that("interference shows either sign", {
  table <- interference(plot_study)
  lines <- drawn(autoplot(plot_study, "interference"), "GeomLine")
  expect_equal(sort(lines$y), sort(table$probability))
  figure <- autoplot(plot_study, "interference", measure = "mean", series = "NLD")
  expect_bands(figure, table[table$series == "NLD", ])
})
