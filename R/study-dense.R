# The field `dense` of a study. `laws` has an entry per series, `NULL` for a control. A treated
# series' law holds what its paths are drawn from (`centre`, `size`, `gap` and `deviation`, as in
# the core); the variants' `weights`, with each setting's `family` and `scale`; its `donors` and
# their `coefficient`s; and how many `judges` and false `dates` calibrated it. `common` is the
# correlation between the errors of treated series, and `strays` names the controls set aside.

#' @param data The data, with treated outcomes hidden.
#' @inheritParams run_study
#' @noRd
fit_dense <- function(data, start, settings, runtime) {
  check_dense_size(data, start, settings)
  pool <- donor_pool(data, which(is.na(start)))
  cohorts <- dense_cohorts(data, start, settings)
  fitted <- map_jobs(cohorts, fit_cohort, data, start, settings, pool, runtime = runtime)
  fitted <- unlist(fitted, recursive = FALSE)
  residuals <- vapply(fitted, `[[`, numeric(nrow(data$values)), "residuals")
  laws <- vector("list", length(start))
  laws[unlist(cohorts)] <- lapply(fitted, function(law) law[names(law) != "residuals"])
  list(
    laws = laws, common = common_share(residuals),
    strays = colnames(data$values)[sort(unique(unlist(lapply(fitted, `[[`, "strays"))))]
  )
}

#' Refuse paths that would not fit in memory, and values whose squares would not fit in a double
#' @noRd
check_dense_size <- function(data, start, settings) {
  steps <- nrow(data$values) - min(start, na.rm = TRUE) + 1
  check_memory(2 * steps * settings$control$draws, "Drawing the paths", "Lower `draws`")
  sizes <- colMeans(abs(dense_values(data)), na.rm = TRUE)
  extreme <- which(sizes > 0 & abs(log10(sizes)) > 120)
  if (length(extreme) > 0) {
    stop_sgdlm(
      "Series ", quoted(colnames(data$values)[extreme]), " is too large or too small to square. ",
      "Rescale it.",
      class = "value"
    )
  }
}

#' The mean correlation between treated series' residuals, in levels and in changes
#'
#' A standard error is taken off each, as the floor at zero would otherwise raise it by chance.
#' @param residuals Matrix of times by series.
#' @noRd
common_share <- function(residuals) {
  if (ncol(residuals) == 1) {
    return(0)
  }
  mean_correlation <- function(x) {
    x <- x / rep(sqrt(colMeans(x^2, na.rm = TRUE)), each = nrow(x))
    count <- rowSums(!is.na(x))
    pairs <- max(sum(count * (count - 1)) / 2, 1)
    (sum(rowSums(x, na.rm = TRUE)^2) - sum(x^2, na.rm = TRUE)) / 2 / pairs - 1 / sqrt(pairs)
  }
  min(max((mean_correlation(residuals) + mean_correlation(diff(residuals))) / 2, 0), 1)
}
