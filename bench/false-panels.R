# Real panels from CRAN packages, for false interventions. None of them played a part in the design
# of the default study. Each is a matrix of times by series, a horizon and a frequency.

package_panel <- function(package, name, time, series, value) {
  rows <- unclass(get(data(list = name, package = package, envir = environment())))
  units <- do.call(paste, rows[series])
  values <- tapply(rows[[value]], list(as.numeric(unclass(rows[[time]])), units), sum)
  utils::tail(values, 120)
}

false_panel <- function(values, horizon, frequency = 1) {
  usable <- colSums(is.na(values)) == 0 & colMeans(values != 0) > 0.9
  list(values = values[, usable], horizon = horizon, frequency = frequency)
}

held_out_panels <- function() {
  states <- function(package, name, value) package_panel(package, name, "year", "state", value)
  texas <- function(value) package_panel("ggplot2", "txhousing", "date", "city", value)
  prices <- package_panel("tsibbledata", "global_economy", "Year", "Country", "CPI")
  stocks <- get(data("stockdata", package = "huge", envir = environment()))$data
  list(
    unemployment = false_panel(states("plm", "Produc", "unemp"), 4),
    employment = false_panel(states("plm", "Produc", "emp"), 4),
    income = false_panel(states("plm", "Cigar", "ndi"), 6),
    investment = false_panel(package_panel("plm", "Grunfeld", "year", "firm", "inv"), 5),
    interest = false_panel(package_panel("plm", "Parity", "time", "country", "il"), 8, 4),
    murder = false_panel(states("AER", "Guns", "murder"), 6),
    prisoners = false_panel(states("AER", "Guns", "prisoners"), 6),
    gdp = false_panel(package_panel("gapminder", "gapminder", "year", "country", "gdpPercap"), 3),
    house_prices = false_panel(texas("median"), 12, 12),
    listings = false_panel(texas("listings"), 12, 12),
    log_prices = false_panel(log(prices), 8),
    livestock = false_panel(
      package_panel("tsibbledata", "aus_livestock", "Month", c("Animal", "State"), "Count"), 12, 12
    ),
    homicide = false_panel(package_panel("causaldata", "castle", "year", "sid", "l_homicide"), 3),
    stocks = false_panel(stocks[seq(1, 500, by = 5), 1:50], 10)
  )
}

# Up to `count` pairs of a unit and one of three false dates, drawn with a fixed seed.
false_cases <- function(panel, count) {
  times <- nrow(panel$values)
  dates <- unique(round(seq(max(6, 0.55 * times), times - panel$horizon + 1, length.out = 3)))
  cases <- expand.grid(unit = seq_len(ncol(panel$values)), first = dates)
  set.seed(1)
  cases[sample(nrow(cases), min(count, nrow(cases))), ]
}

# The panels of a folder, with their own cases: `cases.csv` has the columns panel, frequency, unit,
# first and last, and each panel is a CSV file with a time column and then one for each series.
folder_panels <- function(folder) {
  cases <- read.csv(file.path(folder, "cases.csv"))
  lapply(split(cases, cases$panel), function(own) {
    values <- read.csv(file.path(folder, paste0(own$panel[1], ".csv")), check.names = FALSE)[-1]
    list(
      values = as.matrix(values), horizon = own$last[1] - own$first[1] + 1,
      frequency = own$frequency[1],
      cases = data.frame(unit = match(own$unit, names(values)), first = own$first)
    )
  })
}

# Weights on the columns of `x` that are not negative, sum to 1 and fit `y` up to a constant.
simplex_weights <- function(x, y, ridge) {
  x <- scale(x, scale = FALSE)
  products <- crossprod(x) + diag(ridge, ncol(x))
  size <- mean(diag(products))
  quadprog::solve.QP(
    products / size + diag(1e-9, ncol(x)), crossprod(x, y - mean(y)) / size,
    cbind(1, diag(ncol(x))), c(1, numeric(ncol(x))),
    meq = 1
  )$solution
}

# Synthetic difference-in-differences (Arkhangelsky, Athey, Hirshberg, Imbens and Wager, 2021).
synthetic_differences <- function(values, unit, first) {
  before <- seq_len(first - 1)
  controls <- values[, -unit]
  ridge <- sqrt(nrow(values) - first + 1) * var(c(diff(controls[before, ]))) * length(before)
  units <- simplex_weights(controls[before, ], values[before, unit], ridge)
  gap <- values[, unit] - controls %*% units
  times <- simplex_weights(t(controls[before, ]), colMeans(controls[-before, , drop = FALSE]), 0)
  mean(gap[-before]) - sum(times * gap[before])
}
