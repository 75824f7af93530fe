# An automatic average has a `spread`: for each horizon, the factor by which its paths' distances
# from their median had to be stretched to cover past outcomes. The last serves all later horizons.

# No path of such an average strays further from the median than this many 90% half-widths: about
# 1 in 5,000 would, under the heaviest tails. The exponential of one could otherwise rule the mean.
farthest_path <- 6

#' @param paths Matrix of draws by (time, series), on the model's scale.
#' @param average The average that they come from. Without a `spread`, nothing changes.
#' @noRd
calibrated_paths <- function(paths, average, threads) {
  spread <- average[["spread"]]
  if (is.null(spread)) {
    return(paths)
  }
  h <- ncol(paths) / ncol(average$fits[[1]]$filled)
  stretch <- rep_len(spread[pmin(seq_len(h), length(spread))], ncol(paths))
  bounds <- column_quantiles(paths, interval_probabilities(0.9), threads)
  reach <- farthest_path * (bounds[, 3] - bounds[, 1]) / 2
  for (k in seq_len(ncol(paths))) {
    away <- pmin.int(pmax.int(paths[, k] - bounds[k, 2], -reach[k]), reach[k])
    paths[, k] <- bounds[k, 2] + stretch[k] * away
  }
  paths
}
