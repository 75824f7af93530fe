drawn <- function(figure, geom) {
  layer <- which(vapply(figure$layers, function(layer) inherits(layer$geom, geom), NA))
  ggplot2::layer_data(figure, layer[length(layer)])
}

test_that("each plot draws the numbers of its table", {
  study <- quick_study(treated_panel(1), graph = list(s01 = c("s02", "s03")))
  events <- event_study(study)
  marks <- drawn(autoplot(events), "GeomLinerange")
  expect_equal(marks[c("x", "ymin", "ymax")], events[c(1, 3, 4)], ignore_attr = TRUE)
  expect_equal(drawn(autoplot(events[events$event_time > 3, ]), "GeomPoint")$x, 4:19)
  for (table in list(weights(study), sensitivity(study, controls = 1))) {
    points <- drawn(autoplot(table), "GeomPoint")
    expect_equal(points$x[order(-points$y)], table$estimate)
  }
  plan <- power_curve(walking_panel(1), "s01", 5, dates = 2, seed = 1)
  expect_equal(drawn(autoplot(plan), "GeomLine")$y, plan$power)
  expect_equal(drawn(autoplot(plan), "GeomPoint")$x, plan$mde[1])
  expect_input_error(autoplot(plan[1:2]), "lost columns")
  expect_input_error(autoplot(plan[0, ]), "no rows")
})
