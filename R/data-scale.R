# auto_sgdlm() models some series in logarithms, and answers on the scale given. Its data then
# have two more fields: `log_floor`, named by those series, and `never_negative`, the names of
# series whose forecasts stop at zero. `values` holds the logarithms, and `original` what was given.
#
# Below its floor the logarithm goes on as a straight line, so that a later zero is only an outlier.

#' @param values Matrix of times by series, on the scale given.
#' @param data An `sgdlm_data`. Without the fields above, nothing changes.
#' @return `values`, as the model sees them.
#' @noRd
inner_values <- function(values, data) {
  floors <- data[["log_floor"]]
  if (length(floors) == 0) {
    return(values)
  }
  logged <- match(names(floors), colnames(data$values))
  floors <- rep(floors, each = nrow(values))
  given <- values[, logged]
  values[, logged] <- log(pmax.int(given, floors)) + pmin.int(given / floors - 1, 0)
  values
}

#' The way back
#' @param values Matrix with as many columns for each series, series by series.
#' @noRd
given_values <- function(values, data) {
  series <- colnames(data$values)
  each <- ncol(values) / length(series)
  columns <- function(name) (match(name, series) - 1) * each + seq_len(each)
  floors <- data[["log_floor"]]
  for (k in seq_along(floors)) {
    at <- columns(names(floors)[k])
    above <- values[, at] - log(floors[[k]])
    values[, at] <- floors[[k]] * (exp(pmax.int(above, 0)) + pmin.int(above, 0))
  }
  for (name in data[["never_negative"]]) {
    at <- columns(name)
    values[, at] <- pmax.int(values[, at], 0)
  }
  values
}

#' How fast each series moves on the scale given, for a unit on the model's
#' @param values Numbers, one per series, as the model sees them.
#' @noRd
given_slopes <- function(values, data) {
  floors <- data[["log_floor"]]
  logged <- match(names(floors), colnames(data$values))
  replace(rep(1, length(values)), logged, pmax(exp(values[logged]), floors, na.rm = TRUE))
}

#' What turns a log density of each cell into one on the scale given
#' @param rows Integer.
#' @return A matrix of those rows by the logged series, with 0 for a missing cell.
#' @noRd
log_jacobian <- function(data, rows) {
  floors <- data[["log_floor"]]
  given <- data$original[rows, match(names(floors), colnames(data$values)), drop = FALSE]
  given[] <- -log(pmax.int(given, rep(floors, each = length(rows))))
  replace(given, is.na(given), 0)
}

#' The data as they were given
#' @noRd
given_data <- function(data) {
  if (length(data[["log_floor"]]) > 0) data$values <- data$original
  data[c("log_floor", "never_negative")] <- NULL
  data
}

#' Data on the scales of a fit's data
#' @param data Data as they were given, and `like` the fit's.
#' @noRd
inner_data <- function(data, like) {
  data$log_floor <- like[["log_floor"]]
  data$never_negative <- like[["never_negative"]]
  data$values <- inner_values(data$values, data)
  data
}
