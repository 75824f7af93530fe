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
#' With thousands of series the whole covariance is large, and slow to form. Ask
#' for some `series`, for the variances alone, or for weighted sums; each of these
#' costs no more than the draws do. [portfolio()] needs no covariance either.
#'
#' @param x A forecast from [predict.sgdlm()].
#' @param horizon Integer: the step ahead.
#' @param trim Number from 0 to 0.5: the share of draws to pull in.
#' @param series Names of series; by default all.
#' @param weights Numbers for each series, or named by some: gives the moments of
#'   that weighted sum, such as a portfolio or a total. A matrix has a row per
#'   series and a column per sum.
#' @param covariance Logical: `FALSE` gives each `variance` alone.
#' @return `forecast_draws()` gives an array of draws by times by series.
#'   `forecast_moments()` gives a list of the named `mean` and `covariance`.
#' @examples
#' returns <- sgdlm_data(EuStockMarkets[1:300, ], transform = "log_diff")
#' forecast <- predict(sgdlm(returns, list(DAX = "CAC", SMI = "DAX")), seed = 1)
#' dim(forecast_draws(forecast))
#'
#' cov2cor(forecast_moments(forecast)$covariance)
#' forecast_moments(forecast, weights = c(DAX = 1, CAC = -1))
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
forecast_moments <- function(x, horizon = 1, trim = 0.001, series = NULL, weights = NULL,
                             covariance = TRUE) {
  paths <- forecast_draws(x)
  horizon <- check_count(horizon, "horizon", upper = ncol(paths))
  if (!is_number(trim) || trim < 0 || trim > 0.5) {
    stop_sgdlm("`trim` must be a number from 0 to 0.5, not ", describe(trim), ".")
  }
  draws <- matrix(paths[, horizon, ], nrow(paths), dimnames = list(NULL, dimnames(paths)$series))
  draws <- combine_series(pull_in(draws, trim), series, weights)
  mean <- rowMeans(draws)
  draws <- draws - mean
  if (!check_flag(covariance, "covariance")) {
    return(list(mean = mean, variance = rowSums(draws^2) / (ncol(draws) - 1)))
  }
  check_memory(
    as.double(nrow(draws))^2, "This covariance",
    "Choose `series`, give `weights`, set `covariance = FALSE`"
  )
  list(mean = mean, covariance = tcrossprod(draws) / (ncol(draws) - 1))
}

#' Pull the farthest draws in towards the median
#' @param draws Matrix of draws by series.
#' @return A matrix of series by draws.
#' @noRd
pull_in <- function(draws, trim) {
  quartiles <- column_quantiles(draws, c(0.25, 0.5, 0.75))
  deviations <- t(draws) - quartiles[, 2]
  distance <- sqrt(colMeans((deviations / (quartiles[, 3] - quartiles[, 1]))^2, na.rm = TRUE))
  shrink <- pmin(1, stats::quantile(distance, 1 - trim, na.rm = TRUE) / distance, na.rm = TRUE)
  far <- which(shrink < 1)
  deviations[, far] <- deviations[, far] * rep(shrink[far], each = nrow(deviations))
  deviations + quartiles[, 2]
}

#' @param draws Matrix of series by draws.
#' @return The same for the user's `series`, or for the sums that `weights` make of them.
#' @noRd
combine_series <- function(draws, series, weights) {
  if (!is.null(series)) {
    if (length(series) == 0) stop_sgdlm("`series` must name at least one series.")
    draws <- draws[unique(match_names(series, rownames(draws), "series")), , drop = FALSE]
  }
  if (is.null(weights)) {
    return(draws)
  }
  if (!is.numeric(weights) || length(weights) == 0 || !all(is.finite(weights))) {
    stop_sgdlm("`weights` must be finite numbers, not ", describe(weights), ".")
  }
  weights <- as.matrix(weights)
  if (!is.null(rownames(weights))) {
    draws <- draws[match_names(rownames(weights), rownames(draws), "weights"), , drop = FALSE]
  } else if (nrow(weights) != nrow(draws)) {
    stop_sgdlm("`weights` needs names, or a value for each of the ", nrow(draws), " series.")
  }
  crossprod(weights, draws)
}

#' @export
`[.sgdlm_forecast` <- function(x, ...) {
  part <- NextMethod()
  if (!is.data.frame(part)) {
    return(part)
  }
  carried <- setdiff(names(attributes(x)), c("names", "row.names", "class", "index"))
  whole <- all(c("series", "time", "horizon") %in% names(part))
  for (name in carried) attr(part, name) <- if (whole) attr(x, name)
  if (!whole) class(part) <- setdiff(class(part), "sgdlm_forecast")
  part
}
