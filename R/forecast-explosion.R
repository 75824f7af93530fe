# Why forecasts explode. A volatility discount b leaves about b^h / (1 - b) degrees of freedom h
# steps ahead: under 3 after 12 steps at 0.9. A few paths then draw a huge variance. Their
# coefficients' spread grows with it, so their lags leave the stable range, and compound the error.

# A band this many times wider than the data and the first step can explain says nothing.
runaway_width <- 50

#' Warn where far forecasts have run away
#' @param paths Matrix of draws by (time, series).
#' @param observed Matrix of times by series: the data, on the same scale.
#' @noRd
warn_explosion <- function(paths, observed, threads) {
  q <- ncol(observed)
  h <- ncol(paths) / q
  if (h == 1) {
    return(invisible())
  }
  bounds <- function(step) {
    draws <- paths[, (seq_len(q) - 1) * h + step, drop = FALSE]
    found <- column_quantiles(draws, c(0, 0.05, 0.95, 1), threads)
    list(
      width = found[, 3] - found[, 2], reach = found[, 4] - found[, 1],
      finite = is.finite(colSums(draws))
    )
  }
  first <- bounds(1)
  last <- bounds(h)
  usual <- pmax(h * first$width, 2 * column_scales(observed)$spread, na.rm = TRUE)
  # Past this reach, one draw moves the mean by more than the whole band. Cycles give heavy tails
  # from the first step, which is no explosion.
  wild <- last$reach / last$width > pmax(nrow(paths), 1000 * first$reach / first$width)
  wild <- wild & last$width > 0
  exploded <- which(first$finite & (!last$finite | wild | last$width > runaway_width * usual))
  if (length(exploded) > 0) {
    warn_sgdlm(
      "The forecast of ", quoted(colnames(observed)[exploded]), " explodes within ",
      counted(h, "step"), ": some paths run away, so its mean and outer bands mean little. Raise ",
      "the discounts, above all `volatility`; set `tails` in sgdlm_spec(); or use auto_sgdlm().",
      class = "explosion"
    )
  }
}
