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

panel <- subset(oecd_gdp, country %in% c("DEU", "AUT", "NLD", "BEL", "USA") & year >= 1970)
prepare <- function(x) suppressMessages(sgdlm_data(x, "year", "country", "gdp", "log_diff"))
gdp <- prepare(panel)
graph <- list(DEU = c("AUT", "USA"), AUT = "DEU", BEL = "NLD")
run <- function(data, intervention, treated = "DEU") {
  suppressMessages(counterfactual(
    data, intervention, treated,
    graph = list(DEU = c("AUT", "USA"), BEL = "NLD"), spec = sgdlm_spec(), draws = 500, seed = 1
  ))
}
fit <- sgdlm(gdp, graph, method = "importance", draws = 500, seed = 1)
study <- run(gdp, 1990)
staggered <- run(gdp, c(DEU = 1990, BEL = 1995), c("DEU", "BEL"))
wide <- sgdlm_data(outer(1:20, 1:70, function(i, j) sin(i * j + j^2)))
wide_fit <- sgdlm(wide, stats::setNames(as.list(paste0("y", 1:69)), paste0("y", 2:70)))

test_that("plot() draws the figure and returns it invisibly", {
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  objects <- list(gdp, fit, study, parental_graph(graph), graph_structure(graph))
  for (object in objects) {
    expect_silent(result <- withVisible(plot(object)))
    expect_false(result$visible)
    expect_s3_class(result$value, "ggplot")
  }
})

test_that("unknown types, arguments and names are classed errors", {
  expect_error(autoplot(fit, "nowcast"), "`type`", class = "sgdlm_error")
  for (type in names(fit_figures())) {
    expect_error(autoplot(fit, type, colour = 1), "`colour`", class = "sgdlm_error")
  }
  for (type in c("nowcast", "effects", "monitor", "interference")) {
    expect_error(autoplot(study, type, colour = 1), "`colour`", class = "sgdlm_error")
  }
  expect_error(autoplot(study, "nowcast", "DEU"), "unnamed", class = "sgdlm_error")
  expect_error(autoplot(fit, "volatility", terms = "USA"), "`terms`", class = "sgdlm_error")
  expect_error(autoplot(gdp, "DUE"), "DEU", class = "sgdlm_error_unknown_name")
  expect_error(autoplot(study, series = "USA"), "not treated", class = "sgdlm_error")
  expect_error(autoplot(sgdlm(gdp), "gamma"), "no parental", class = "sgdlm_error")
})

test_that("series are drawn in panels, or in colour over the others", {
  expect_equal(drawn(autoplot(gdp), "GeomLine")$y, c(gdp$values[-1, ]))
  lines <- drawn(autoplot(gdp, "DEU"), "GeomLine")
  expect_equal(lines$y[lines$colour != "grey65"], unname(gdp$values[-1, "DEU"]))
  expect_equal(sum(lines$colour == "grey65"), 4 * 33)
})

test_that("gaps are not drawn over, and a value between two gaps shows", {
  figure <- autoplot(suppressMessages(sgdlm_data(c(1, 2, NA, 3, NA, 4, 5))))
  lines <- drawn(figure, "GeomLine")
  expect_equal(unname(split(lines$y, lines$group)), list(1:2, 4:5))
  expect_equal(drawn(figure, "GeomPoint")$y, 3)
})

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
  odd <- sgdlm(`colnames<-`(gdp$values[-1, 1:2], names), stats::setNames(list(names[2]), names[1]))
  expect_equal(panels(autoplot(odd, "volatility")), names)
  expect_equal(drawn(autoplot(odd, "graph"), "GeomLabel")$label, names)
})

test_that("arrows point from parent to child, and 2-cycles stand out", {
  figure <- autoplot(parental_graph(graph))
  nodes <- drawn(figure, "GeomLabel")
  edges <- as.data.frame(parental_graph(graph))
  lines <- ggplot2::layer_data(figure, 1)
  heads <- ggplot2::layer_data(figure, 2)
  expect_equal(nodes$label[match(lines$x, nodes$x)], edges$parent)
  expect_equal(nodes$label[match(lines$xend, nodes$x)], edges$child)
  expect_equal(heads$xend, 0.3 * lines$x + 0.7 * lines$xend)
  expect_equal(lines$colour != "grey45", c(TRUE, FALSE, TRUE, FALSE))
  expect_gt(min(stats::dist(nodes[c("x", "y")])), 0.5)
  expect_identical(drawn(autoplot(parental_graph(graph)), "GeomLabel"), nodes)
  expect_setequal(drawn(autoplot(fit, "graph", series = "BEL"), "GeomLabel")$label, c("BEL", "NLD"))
  expect_equal(nrow(drawn(autoplot(sgdlm(gdp), "graph"), "GeomLabel")), 5)
})

test_that("a structure shows its moral graph and its graph", {
  implied <- graph_structure(graph)
  cells <- drawn(autoplot(implied), "GeomTile")
  expect_equal(5 * as.integer(cells$x) + 1 - as.integer(cells$y), which(implied$moral | diag(5)))
  expect_equal(nrow(ggplot2::layer_data(autoplot(implied, "graph"), 1)), 4)
})

test_that("a fit's bands are those of its tables", {
  expect_bands(
    autoplot(fit, "coefficients", series = "BEL", terms = "NLD"), trajectories(fit, "BEL", "NLD")
  )
  expect_bands(autoplot(fit, "volatility", seed = 1, draws = 200), trajectories(
    fit,
    terms = "volatility", seed = 1, draws = 200
  ))
  table <- one_step(fit, draws = 200, seed = 1)
  figure <- autoplot(fit, draws = 200, seed = 1)
  expect_bands(figure, table)
  expect_equal(drawn(figure, "GeomPoint")$y, table$observed)
  bars <- drawn(autoplot(fit, "pit", draws = 200, seed = 1), "GeomCol")
  expect_equal(bars$y, as.vector(table(cut(table$pit, 0:10 / 10))) / nrow(table))
})

test_that("heat maps print the public values", {
  moments <- joint_moments(fit, 1989)
  expect_equal(
    tiles(autoplot(fit, "gamma", time = 1989)),
    unname(round(moments$gamma[, c("DEU", "AUT", "NLD", "USA")], 2))
  )
  expect_equal(
    tiles(autoplot(fit, "precision", time = 1989)),
    unname(round(2 * diag(5) - stats::cov2cor(moments$precision), 2))
  )
})

test_that("sample sizes and model probabilities are drawn, the leaders in colour", {
  steps <- diagnostics(fit)
  expect_equal(drawn(autoplot(fit, "ess"), "GeomLine")$y, c(steps$ess, steps$ess_joint))
  exact <- autoplot(sgdlm(gdp), "ess")
  expect_null(drawn(exact, "GeomLine"))
  expect_match(caption(exact), "Nothing was drawn")
  specs <- lapply(40:49 / 50, function(state) sgdlm_spec(discount = sgdlm_discount(state)))
  average <- sgdlm_bma(gdp, spec = specs)
  lines <- drawn(autoplot(average), "GeomLine")
  expect_equal(sort(lines$y), sort(model_probs(average)$probability))
  expect_length(unique(lines$colour), 9)
  expect_match(caption(autoplot(average)), "2 more models")
  expect_match(caption(autoplot(average, "graph", model = 3)), "spec 3")
})

test_that("nowcasts and effects are those of their tables", {
  for (scale in c("model", "original")) {
    figure <- autoplot(study, scale = scale, level = 0.8)
    table <- nowcasts(study, scale, 0.8)
    expect_bands(figure, table)
    expect_equal(drawn(figure, "GeomPoint")$y, table$observed)
    expect_match(figure$labels$subtitle, "80%")
  }
  for (effect in effect_types) {
    table <- causal_effects(study, effect)
    expect_bands(autoplot(study, "effects", effect = effect), table[!is.na(table$estimate), ])
  }
  expect_bands(autoplot(staggered, "effects", pool = TRUE), causal_effects(staggered, pool = TRUE))
})

test_that("each panel has its own intervention", {
  expect_equal(drawn(autoplot(study), "GeomVline")$xintercept, 1990)
  marks <- drawn(autoplot(staggered, series = c("BEL", "DEU")), "GeomVline")
  expect_equal(marks$xintercept[order(marks$PANEL)], c(1995, 1990))
  pooled <- autoplot(staggered, "effects", pool = TRUE)
  expect_equal(drawn(pooled, "GeomVline")$xintercept, c(1990, 1995))
})

test_that("one time after the intervention, and missing outcomes, draw cleanly", {
  last <- run(gdp, 2003)
  bar <- drawn(autoplot(last, "effects"), "GeomLinerange")
  expect_equal(bar$ymin, causal_effects(last)$conf.low)
  expect_equal(drawn(autoplot(last, "monitor"), "GeomPoint")$y, monitor(last)$probability)
  gappy <- run(prepare(panel[!(panel$country == "DEU" & panel$year %in% c(1980, 1995)), ]), 1990)
  expect_bands(autoplot(gappy), nowcasts(gappy))
  expect_length(unique(drawn(autoplot(gappy, "effects"), "GeomRibbon")$group), 2)
})

test_that("monitors are drawn, with the caution in the caption only", {
  expect_silent(figure <- autoplot(study, "monitor", comparison = comparisons))
  expected <- suppressMessages(lapply(comparisons, function(name) monitor(study, name)$probability))
  expect_setequal(drawn(figure, "GeomLine")$y, unlist(expected))
  expect_match(caption(figure), "just for having more data")
  expect_null(autoplot(study, "monitor")$labels$caption)
  figure <- autoplot(study, "monitor", series = "DEU", measure = "log_bayes_factor")
  lines <- drawn(figure, "GeomLine")
  table <- monitor(study, by_series = TRUE)
  expect_equal(lines$y[lines$colour != "grey65"], table$log_bayes_factor[table$series == "DEU"])
})

test_that("interference shows either sign", {
  table <- interference(study)
  expect_equal(sort(drawn(autoplot(study, "interference"), "GeomLine")$y), sort(table$probability))
  figure <- autoplot(study, "interference", measure = "mean", series = "NLD")
  expect_bands(figure, table[table$series == "NLD", ])
})

test_that("the real analysis is in colour among its placebos", {
  checks <- placebo(study, time = 1985, series = c("NLD", "BEL"), draws = 200)
  real <- checks$effects$type == "real"
  lines <- drawn(autoplot(checks), "GeomLine")
  expect_equal(lines$y[lines$colour == "grey65"], checks$effects$average[!real])
  expect_equal(lines$y[lines$colour != "grey65"], rep(checks$effects$average[real], 2))
  figure <- autoplot(checks, "monitor", comparison = "counterfactual")
  expect_setequal(drawn(figure, "GeomLine")$y, checks$effects$counterfactual)
  expect_match(caption(figure), "just for having more data")
  expect_match(caption(autoplot(study, "monitor", placebo = checks)), "placebo p-value")
})

test_that("a fan chart follows the recent past", {
  forecast <- predict(fit, h = 3, draws = 200, seed = 1)
  figure <- autoplot(forecast, level = 0.9)
  expect_equal(drawn(figure, "GeomRibbon")$ymax, forecast$conf.high)
  past <- stats::na.omit(attr(forecast, "past")$value)
  expect_equal(drawn(figure, "GeomLine")$y, c(past, forecast$estimate))
  one <- predict(fit, draws = 200, seed = 1)
  expect_equal(
    sort(drawn(autoplot(one, "USA"), "GeomLinerange")$ymin),
    unname(stats::quantile(forecast_draws(one)[, 1, "USA"], c(0.05, 0.25)))
  )
})

test_that("factors show their paths, shares, loadings and scores", {
  implied <- factors(study, draws = 200, seed = 1)
  first <- implied$paths[implied$paths$factor == 1, ]
  expect_bands(autoplot(implied, factor = 1), cbind(first, series = "1"))
  expect_equal(drawn(autoplot(implied, factor = 1), "GeomVline")$xintercept, 1990)
  shares <- subset(implied$shares, level == 0.5)
  expect_equal(drawn(autoplot(implied, "shares"), "GeomLine")$y, shares$estimate)
  for (type in c("loadings", "scores")) {
    values <- tiles(autoplot(implied, type, time = 1989))
    expect_setequal(values[values != 0], round(subset(implied[[type]], time == 1989)$estimate, 2))
  }
  expect_error(autoplot(implied, "scores", time = 1900), class = "sgdlm_error_time")
})

test_that("of many series a few are shown, and the caption says so", {
  figures <- list(autoplot(wide), autoplot(wide_fit, "volatility"), autoplot(wide_fit, draws = 100))
  for (figure in figures) {
    expect_equal(panels(figure), paste0("y", 1:6))
    expect_match(caption(figure), "6 of 70 series")
  }
  expect_lte(length(panels(autoplot(wide_fit, "coefficients"))), 16)
  expect_match(caption(autoplot(wide, "y70")), "50 of 69")
  expect_equal(nrow(drawn(autoplot(wide_fit, "graph"), "GeomLabel")), 30)
  expect_equal(nrow(drawn(autoplot(wide_fit, "gamma"), "GeomTile")), 69)
  expect_null(drawn(autoplot(wide_fit, "gamma"), "GeomText"))
})
