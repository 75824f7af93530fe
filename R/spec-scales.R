# Default priors take their scale from an opening stretch of each series, never from later data.

opening_length <- 12L

#' The first observed values of each series
#' @param data An `sgdlm_data`.
#' @return A list: `values`, a matrix padded with `NA`, and `settled`, whether every series has its
#'   full stretch.
#' @noRd
opening_stretch <- function(data) {
  y <- data$values
  values <- matrix(NA_real_, opening_length, ncol(y))
  rows <- seq_len(min(opening_length, nrow(y) - is_differenced(data)))
  values[rows, ] <- y[rows + is_differenced(data), ]
  varies <- .colSums(values != values[rep.int(1L, opening_length), ], opening_length, ncol(y)) > 0
  for (j in which(is.na(varies) | !varies)) {
    observed <- y[!is.na(y[, j]), j]
    change <- match(TRUE, observed != observed[1])
    if (is.na(change)) {
      stop_sgdlm(
        "Series ", quoted(colnames(y)[j]), " is constant or missing up to the last time that the ",
        "model may use, so nothing can be learnt about it. Leave it out.",
        class = "constant"
      )
    }
    values[, j] <- observed[max(change - opening_length, 0) + seq_len(opening_length)]
  }
  list(values = values, settled = !anyNA(values))
}

column_scales <- function(x) {
  n <- nrow(x)
  centre <- .colMeans(x, n, ncol(x), na.rm = TRUE)
  squares <- .colSums((x - rep(centre, each = n))^2, n, ncol(x), na.rm = TRUE)
  count <- .colSums(!is.na(x), n, ncol(x))
  list(centre = centre, spread = sqrt(squares / pmax.int(count - 1, 1)))
}

#' The opening mean and standard deviation of each series
#' @return A list of `level`, as lags see them, and `change`, as an equation with this persistence
#'   sees itself and its parents; each has a `centre` and a `spread`.
#' @noRd
opening_scales <- function(persistence, opening) {
  values <- opening$values
  level <- column_scales(values)
  # Centring a nearly constant regressor would cancel every digit.
  level$spread <- pmax.int(level$spread, 1e-5 * abs(level$centre))
  change <- level
  if (persistence > 0) {
    later <- values[-1, , drop = FALSE]
    change <- column_scales(later - persistence * values[-opening_length, , drop = FALSE])
    change$spread <- pmax.int(change$spread, 1e-2 * level$spread)
  }
  list(level = level, change = change)
}

#' The same for regressors, which may start constant, as a dummy does
#' @noRd
regressor_scales <- function(xreg) {
  scales <- column_scales(utils::head(xreg, opening_length))
  constant <- scales$spread <= 1e-5 * abs(scales$centre)
  scales$spread[constant] <- ifelse(scales$centre == 0, 1, abs(scales$centre))[constant]
  scales
}
