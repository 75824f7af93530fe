#' The paths of a forecast, and their mean and covariance
#'
#' The moments include the uncertainty about coefficients, volatilities and
#' models. On a graph with cycles they may not exist, and the plain moments of
#' the draws can then be ruled by a single one. To make them stable, each draw's
#' distance from the median is measured in interquartile ranges, over all
#' series; the farthest `trim` of the draws are pulled in to the distance of the
#' next. At the default this lowers a lone series' variance by 0.2% for normal
#' draws, and by 0.6% for a Student t with 10 degrees of freedom.
#'
#' @param x A forecast from [predict.sgdlm()].
#' @param horizon Integer: the step ahead.
#' @param trim Number from 0 to 0.5: the share of draws to pull in.
#' @return `forecast_draws()` gives an array of draws by times by series.
#'   `forecast_moments()` gives a list of the named `mean` and `covariance`.
#' @examples
#' returns <- sgdlm_data(EuStockMarkets[1:300, ], transform = "log_diff")
#' forecast <- predict(sgdlm(returns, list(DAX = "CAC", SMI = "DAX")), seed = 1)
#' dim(forecast_draws(forecast))
#'
#' # The portfolio of least variance.
#' weights <- rowSums(solve(forecast_moments(forecast)$covariance))
#' weights / sum(weights)
#' @export
forecast_draws <- function(x) {
  draws <- attr(x, "draws")
  check_object(
    structure(list(format_version = attr(x, "format_version")), class = class(x)), "sgdlm_forecast"
  )
  if (!is.double(draws) || length(dim(draws)) != 3) stop_altered("x", "it has lost its paths")
  draws
}

#' @rdname forecast_draws
#' @export
forecast_moments <- function(x, horizon = 1, trim = 0.001) {
  paths <- forecast_draws(x)
  horizon <- check_count(horizon, "horizon", upper = ncol(paths))
  if (!is_number(trim) || trim < 0 || trim > 0.5) {
    stop_sgdlm("`trim` must be a number from 0 to 0.5, not ", describe(trim), ".")
  }
  draws <- matrix(paths[, horizon, ], nrow(paths), dimnames = list(NULL, dimnames(paths)$series))
  quartiles <- column_quantiles(draws, c(0.25, 0.5, 0.75))
  deviations <- t(draws) - quartiles[, 2]
  distance <- sqrt(colMeans((deviations / (quartiles[, 3] - quartiles[, 1]))^2, na.rm = TRUE))
  shrink <- pmin(1, stats::quantile(distance, 1 - trim, na.rm = TRUE) / distance, na.rm = TRUE)
  deviations <- deviations * rep(shrink, each = nrow(deviations))
  shift <- rowMeans(deviations)
  list(
    mean = quartiles[, 2] + shift, covariance = tcrossprod(deviations - shift) / (nrow(draws) - 1)
  )
}

#' @export
`[.sgdlm_forecast` <- function(x, ...) {
  part <- NextMethod()
  if (!is.data.frame(part)) {
    return(part)
  }
  carried <- setdiff(names(attributes(x)), c("names", "row.names", "class"))
  whole <- all(c("series", "time", "horizon") %in% names(part))
  for (name in carried) attr(part, name) <- if (whole) attr(x, name)
  if (!whole) class(part) <- "data.frame"
  part
}
