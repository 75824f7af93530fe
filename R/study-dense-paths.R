# A dense study stores no paths. They are drawn afresh from its seed whenever they are read.

#' Paths of a treated series from its intervention on
#' @return A matrix of paths by rows: levels, or logs if the data were logged.
#' @noRd
dense_paths <- function(study, j) {
  law <- study$dense$laws[[j]]
  floored <- law$never_negative && !is_logged(study$data)
  if (floored) law <- before_censoring(law)
  job <- c(
    law[c("centre", "size", "gap", "deviation")], study$settings$control[c("draws", "seed")],
    list(
      first_row = as.integer(study$start[j]), series = as.integer(j), df = calibration_rules$df,
      common = study$dense$common, lowest = if (floored) 0 else -Inf
    )
  )
  run_core(.Call(C_donor_paths, job))
}

# The `mean` and coefficient of `variation` of max(0, shift + z), for z of Student's t.
censored_moments <- local({
  z <- stats::qt(stats::ppoints(2000), calibration_rules$df)
  shift <- seq(-2, 6, by = 0.1)
  values <- pmax(outer(z, shift, "+"), 0)
  mean <- colMeans(values)
  variation <- sqrt(colMeans(values^2) / mean^2 - 1)
  list(shift = shift, mean = mean, variation = variation, sd = stats::sd(z))
})

#' Shift and stretch a law, so that censoring at zero leaves each time's mean and variance
#'
#' Censoring alone would raise the totals of small counts.
#' @noRd
before_censoring <- function(law) {
  table <- censored_moments
  variances <- part_variances(seq_along(law$centre), mean = FALSE) %*% law$deviation^2
  scale <- sqrt(law$size^2 * c(variances) + law$gap^2)
  near <- law$centre < table$sd * scale / min(table$variation)
  spread <- table$sd * scale[near]
  mean <- pmax(law$centre[near], spread / max(table$variation))
  matched <- function(x) stats::approx(table$variation, x, spread / mean, rule = 2)$y
  stretched <- mean / matched(table$mean)
  law$centre[near] <- stretched * matched(table$shift)
  law$size[near] <- law$size[near] * stretched / scale[near]
  law$gap[near] <- law$gap[near] * stretched / scale[near]
  law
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
