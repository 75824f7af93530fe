# Builds a figure, which must be silent, and gives the data of its layers of one geom.
drawn <- function(figure, geom) {
  expect_silent(built <- ggplot2::ggplot_build(figure))
  layers <- built$data[vapply(figure$layers, function(layer) inherits(layer$geom, geom), NA)]
  do.call(rbind, Filter(nrow, unname(layers)))
}

caption <- function(figure) gsub("\n", " ", figure$labels$caption)

panels <- function(figure) as.character(ggplot2::ggplot_build(figure)$layout$layout$panel)

expect_bands <- function(figure, table) {
  if (!is.null(table$level)) table <- table[order(match(table$series, table$series), table$level), ]
  bands <- drawn(figure, "GeomRibbon")
  expect_equal(bands$ymin, table$conf.low)
  expect_equal(bands$ymax, table$conf.high)
  expect_equal(bands$x, as.numeric(table$time))
  medians <- if (is.null(table$level)) table else table[table$level == table$level[1], ]
  expect_equal(drawn(figure, "GeomLine")$y, medians$estimate)
}

# The values of a heat map, as a matrix in the order in which it reads.
tiles <- function(figure) {
  cells <- drawn(figure, "GeomText")
  values <- matrix(0, max(cells$y), max(cells$x))
  at <- cbind(nrow(values) + 1 - as.integer(cells$y), as.integer(cells$x))
  values[at] <- as.numeric(cells$label)
  values
}

plot_growth <- function(x) suppressMessages(sgdlm_data(x, "year", "country", "gdp", "log_diff"))

run_plot_study <- function(data, intervention, treated = "DEU") {
  suppressMessages(counterfactual(
    data, intervention, treated,
    graph = list(DEU = c("AUT", "USA"), BEL = "NLD"), spec = sgdlm_spec(), draws = 500, seed = 1
  ))
}

# What the tests of figures draw. Each is made when it is first used.
plot_graph <- list(DEU = c("AUT", "USA"), AUT = "DEU", BEL = "NLD")
delayedAssign(
  "plot_panel", subset(oecd_gdp, country %in% c("DEU", "AUT", "NLD", "BEL", "USA") & year >= 1970)
)
delayedAssign("plot_gdp", plot_growth(plot_panel))
delayedAssign("plot_fit", sgdlm(plot_gdp, plot_graph, method = "importance", draws = 500, seed = 1))
delayedAssign("plot_study", run_plot_study(plot_gdp, 1990))
delayedAssign(
  "plot_staggered", run_plot_study(plot_gdp, c(DEU = 1990, BEL = 1995), c("DEU", "BEL"))
)
delayedAssign("plot_wide", sgdlm_data(outer(1:20, 1:70, function(i, j) sin(i * j + j^2))))
delayedAssign(
  "plot_wide_fit", sgdlm(plot_wide, stats::setNames(as.list(paste0("y", 1:69)), paste0("y", 2:70)))
)
