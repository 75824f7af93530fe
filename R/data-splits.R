# A share split, or a change of unit, multiplies a positive series by a round ratio for good.

split_ratios <- c(1.5, 2, 3, 4, 5, 10, 20, 100, 1000)

#' Jumps by a round ratio that dwarf a series' usual change, and last
#' @param data An `sgdlm_data`.
#' @return A matrix of each one's row and column.
#' @noRd
find_splits <- function(data) {
  levels <- data$original
  n <- nrow(levels)
  ratio <- levels[-1, , drop = FALSE] / levels[-n, , drop = FALSE]
  jumped <- colSums(ratio > 1.4 | ratio < 1 / 1.4, na.rm = TRUE) > 0
  found <- lapply(which(jumped & colSums(levels <= 0, na.rm = TRUE) == 0), function(j) {
    change <- c(NA, diff(log(levels[, j])))
    jumps <- unname(which(abs(change) > log(1.4)))
    usual <- stats::quantile(abs(change), 0.8, na.rm = TRUE, names = FALSE)
    rows <- Filter(function(row) {
      near <- intersect(row + -3:3, seq_len(n))
      size <- abs(change[row])
      min(abs(size - log(split_ratios))) < max(3 * usual, 0.02) &&
        abs(sum(change[near], na.rm = TRUE) - change[row]) < size / 2
    }, jumps[abs(change[jumps]) > 10 * usual])
    cbind(rows, rep(j, length(rows)))
  })
  unname(do.call(rbind, c(list(matrix(0L, 0, 2)), found)))
}
