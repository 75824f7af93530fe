# The field `dense` of a study. `laws` has an entry per series, `NULL` for a control. A treated
# series' law holds what its paths are drawn from (`centre`, `size`, `gap` and `deviation`, as in
# the core); the variants' `weights`, with each setting's `family` and `scale`; its `donors` and
# their `coefficient`s; and how many `judges` and false `dates` calibrated it. `common` is the
# correlation between the errors of treated series, and `strays` names the controls set aside.

#' @param data The data, with treated outcomes hidden.
#' @inheritParams run_study
#' @noRd
fit_dense <- function(data, start, settings, runtime) {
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

#' The mean correlation between treated series' residuals, in levels and in changes
#' @param residuals Matrix of times by series.
#' @noRd
common_share <- function(residuals) {
  if (ncol(residuals) == 1) {
    return(0)
  }
  mean_correlation <- function(x) {
    x <- x / rep(sqrt(colMeans(x^2, na.rm = TRUE)), each = nrow(x))
    count <- rowSums(!is.na(x))
    (sum(rowSums(x, na.rm = TRUE)^2) - sum(x^2, na.rm = TRUE)) / max(sum(count * (count - 1)), 1)
  }
  min(max((mean_correlation(residuals) + mean_correlation(diff(residuals))) / 2, 0), 1)
}

#' Paths of a treated series from its intervention on, drawn afresh from the study's seed
#' @return A matrix of paths by rows: levels, or logs if the data were logged.
#' @noRd
dense_paths <- function(study, j) {
  law <- study$dense$laws[[j]]
  job <- c(law[c("centre", "size", "gap", "deviation")], study$settings$control[c("draws", "seed")], list(
    first_row = as.integer(study$start[j]), series = as.integer(j), df = calibration_rules$df, common = study$dense$common
  ))
  paths <- run_core(.Call(C_donor_paths, job))
  if (law$never_negative && !is_logged(study$data)) keep_above_zero(paths, law$centre) else paths
}

#' Censor paths at zero, after a shift and a stretch that keep each time's mean and variance
#' @param centre Numbers: the columns' means.
#' @noRd
keep_above_zero <- function(paths, centre) {
  if (min(paths) >= 0) {
    return(paths)
  }
  # The moments of max(0, shift + z) for a standard normal z.
  shift <- seq(-1.5, 5, by = 0.05)
  first <- shift * stats::pnorm(shift) + stats::dnorm(shift)
  variation <- sqrt((shift * first + stats::pnorm(shift)) / first^2 - 1)
  for (k in seq_along(centre)) {
    error <- paths[, k] - centre[k]
    spread <- sqrt(mean(error^2))
    if (centre[k] >= max(shift) * spread) {
      paths[, k] <- pmax(paths[, k], 0)
      next
    }
    wanted <- max(centre[k], spread / max(variation))
    lifted <- pmax(stats::approx(variation, shift, spread / wanted, rule = 2)$y + error / spread, 0)
    paths[, k] <- lifted * wanted / mean(lifted)
  }
  paths
}

#' The same paths on the model's scale or the original one
#' @noRd
dense_outcomes <- function(study, j, scale) {
  data <- study$data
  paths <- dense_paths(study, j)
  if (scale == "original") {
    return(if (is_logged(data)) exp(paths) else paths)
  }
  if (!is_differenced(data)) {
    return(paths)
  }
  # Where the last level is missing, so is the first change, which no total then includes.
  anchor <- dense_values(select_series(data, j))[anchor_row(data, j, study$start[j])]
  paths - cbind(anchor, paths[, -ncol(paths), drop = FALSE], deparse.level = 0)
}
