# What auto_sgdlm() works out from the data before it fits anything.

# The choices look at no more than the latest rows, or three of the longest cycle.
choice_rows <- 1000

#' @param data An `sgdlm_data`, as given.
#' @param regressors An aligned specification that holds any `xreg`.
#' @param settings The user's arguments.
#' @return A list: the `series`; which are `constant`, and which `positive` enough for logarithms;
#'   the `options`; the `order` of own lags; the horizon `h`; the `rows` to choose on; and no
#'   `leaders` yet.
#' @noRd
new_panel <- function(data, regressors, settings) {
  values <- data$values
  n <- nrow(values)
  series <- colnames(values)
  check_enough(data)
  constant <- flat_series(values)
  periods <- settings$season %||% candidate_periods(data)
  rows <- utils::tail(seq_len(n), max(choice_rows, 3 * periods))
  # A series that has stood still through the latest rows needs its earlier ones.
  if (any(flat_series(values[rows, , drop = FALSE]) & !constant)) rows <- seq_len(n)
  lowest <- apply(values, 2, min, na.rm = TRUE)
  list(
    series = series, constant = constant, lowest = lowest, regressors = regressors, rows = rows,
    positive = data$transform == "none" & lowest > 0 & !constant & colSums(!is.na(values)) >= 8,
    periods = periods, options = all_options(periods, dim(values)),
    order = max(min(4L, n %/% 8L), 1L),
    h = settings$h %||% ceiling(min(max(if (length(periods) > 0) periods[1] else n / 25, 4), 13)),
    leaders = vector("list", length(series))
  )
}

check_enough <- function(data) {
  needed <- 4 + is_differenced(data)
  if (nrow(data$values) < needed) {
    stop_sgdlm(
      "`data` has ", counted(nrow(data$values), "time"), ", and auto_sgdlm() needs at least ",
      needed, ".",
      class = "time"
    )
  }
  empty <- colSums(!is.na(data$values)) == 0
  if (any(empty)) {
    stop_sgdlm(
      "Series ", quoted(colnames(data$values)[empty]), " has no values. Leave it out.",
      class = "constant"
    )
  }
}

#' The cycles that the index implies; failing those, a usual one that the data repeat
#' @noRd
candidate_periods <- function(data) {
  periods <- seasonal_periods(data)
  if (length(periods) > 0 || data$frequency > 1) {
    return(periods)
  }
  changes <- clipped(diff(data$values))
  usual <- c(4, 5, 7, 12, 24, 52)
  usual <- usual[3 * usual <= nrow(changes)]
  repeats <- vapply(usual, function(period) {
    later <- changes[-seq_len(period), , drop = FALSE]
    pairs <- nrow(later)
    # In standard errors, for the series that shows it most.
    max(colSums(later * changes[seq_len(pairs), , drop = FALSE])) / sqrt(pairs)
  }, 0)
  clear <- repeats > max(sqrt(3 * log(50 * ncol(changes))), 0.85 * repeats)
  periods <- usual[clear]
  # A cycle of 12 shows at 24 as well, and often at 4, though less.
  periods[seq_along(periods) == 1]
}

#' Columns with mean 0 and variance 1, their outliers pulled in and their gaps at 0
#' @noRd
clipped <- function(x) {
  standard <- function(x) {
    scales <- column_scales(x)
    x <- (x - rep(scales$centre, each = nrow(x))) / rep(scales$spread, each = nrow(x))
    replace(x, !is.finite(x), 0)
  }
  standard(pmin(pmax(standard(x), -3), 3))
}

#' A rough stand-in for each series' one-step surprises
#'
#' It is whichever varies least of the series, its changes, and the seasonal changes of those two.
#' @param values Matrix of times by series.
#' @return A list: the matrix of `surprises`, and each series' typical one, its `unit`.
#' @noRd
rough_surprises <- function(values, periods) {
  changed <- function(x, lag) x - x[c(rep(NA, lag), seq_len(nrow(x) - lag)), , drop = FALSE]
  filters <- list(values, changed(values, 1))
  if (length(periods) > 0 && periods[1] + 4 < nrow(values)) {
    filters <- c(filters, lapply(filters, function(x) changed(x, round(periods[1])) / sqrt(2)))
  }
  sizes <- matrix(vapply(filters, function(x) {
    x <- abs(x - rep(colMeans(x, na.rm = TRUE), each = nrow(x)))
    ifelse(colSums(!is.na(x)) > 1, sqrt(pi / 2) * colMeans(x, na.rm = TRUE), Inf)
  }, numeric(ncol(values))), ncol(values))
  best <- max.col(-sizes, "first")
  surprises <- values
  for (k in unique(best)) surprises[, best == k] <- filters[[k]][, best == k]
  # An exact pattern has no surprises, but the model needs some.
  scales <- column_scales(values)
  least <- pmax(1e-4 * scales$spread, abs(scales$centre) * ifelse(flat_series(values), 1e-6, 1e-14))
  unit <- sizes[cbind(seq_along(best), best)]
  unit <- pmax(replace(unit, !is.finite(unit), 0), least)
  list(surprises = surprises, unit = replace(unit, !(unit > 0), 1e-6))
}

#' The data with some series in logarithms
#' @param logged Logical, per series.
#' @noRd
logged_data <- function(data, panel, logged) {
  inner_data(data, list(
    log_floor = if (any(logged)) panel$lowest[logged] / 10,
    never_negative = if (data$transform == "none") panel$series[never_negative(data, panel)]
  ))
}

#' A few values above zero, or a zero that is no floor, say little about the next
#' @noRd
never_negative <- function(data, panel) {
  panel$lowest >= 0 & (colSums(!is.na(data$values)) >= 8 | panel$constant)
}

#' A design that gives a constant series the scale of its unit, and that later data leave alone
#' @noRd
settled_design <- function(spec, data, constant, unit) {
  for (j in which(constant)) {
    level <- mean(data$values[, j], na.rm = TRUE)
    data$values[, j] <- level + unit[j] * rep_len(c(-1, 1), nrow(data$values))
  }
  replace(new_design(spec, data), "settled", TRUE)
}
