#' Whether to report treated series as one
#'
#' The data do not say what their units are. Series count as sharing one if their sizes before the
#' intervention are alike; one column of a long table is given more room than separate columns.
#' @param chosen Integer: treated series.
#' @param pool The user's flag, or `NULL` to judge.
#' @noRd
is_pooled <- function(study, chosen, pool) {
  if (!is.null(pool)) {
    return(check_flag(pool, "pool") && length(chosen) > 1)
  }
  sizes <- vapply(chosen, function(j) {
    sqrt(mean(study$data$original[seq_len(study$start[j] - 1), j]^2, na.rm = TRUE))
  }, 0)
  room <- if (is.null(study$data$columns$series)) 10 else 100
  length(chosen) > 1 && isTRUE(max(sizes) <= room * min(sizes))
}
