# The data's covariates as regressors. Each series has a term for each covariate, which reads its
# own column of the design's matrix. These columns come last: all series' for the first covariate,
# then all series' for the next.

#' The covariates' columns of the design's matrix
#'
#' A covariate acts on its series' level, so it enters as `x[t] - persistence * x[t - 1]` too.
#' @param persistence A specification's, for all series or by series.
#' @param rows Integer: rows of the data as it is held.
#' @noRd
covariate_rows <- function(data, persistence, rows) {
  if (is.null(data$covariates)) {
    return(NULL)
  }
  fading <- vapply(colnames(data$values), part_for, 0, part = persistence)
  do.call(cbind, lapply(unname(data$covariates), function(cells) {
    before <- cells[pmax(rows - 1L, 1L), , drop = FALSE]
    cells[rows, , drop = FALSE] - rep(fading, each = length(rows)) * before
  }))
}

#' The opening mean and standard deviation of each of those columns
#'
#' The opening stretch of one that starts constant, as a price may, ends at its first change.
#' @return A list of `centre` and `spread`, and whether they are `settled`.
#' @noRd
covariate_scales <- function(data, persistence) {
  first <- min(first_modelled(data, persistence > 0), length(data$time))
  x <- covariate_rows(data, persistence, first:length(data$time))
  change <- vapply(seq_len(ncol(x)), function(j) match(TRUE, x[, j] != x[1, j]), 0L)
  from <- pmax(change - opening_length, 0L, na.rm = TRUE)
  rows <- outer(seq_len(min(opening_length, nrow(x))), from, `+`)
  opening <- matrix(x[cbind(c(rows), c(col(rows)))], nrow(rows))
  c(regressor_scales(opening), settled = !anyNA(change) && nrow(x) >= opening_length)
}

#' A design's variant with a term for each covariate
#' @param before Integer: the columns of the design's matrix that come before the covariates'.
#' @noRd
add_covariate_terms <- function(variant, data, before) {
  k <- length(data$covariates)
  if (k == 0) {
    return(variant)
  }
  variant$covariates <- c(covariate_scales(data, variant$persistence), before = before)
  added <- list(
    label = names(data$covariates), kind = rep("covariate", k),
    source = before + (seq_len(k) - 1L) * ncol(data$values) + 1L, lag = rep(-1L, k),
    centre = numeric(k), spread = rep(1, k)
  )
  variant$terms[names(added)] <- Map(c, variant$terms[names(added)], added)
  variant
}

#' Point each series' covariate terms at its own columns
#' @param terms List of vectors with an entry per term.
#' @param child Integer: the series of each term.
#' @noRd
place_covariates <- function(terms, child, variant) {
  own <- which(terms$kind == "covariate")
  terms$source[own] <- terms$source[own] + child[own] - 1L
  column <- terms$source[own] - variant$covariates$before
  terms$centre[own] <- variant$covariates$centre[column]
  terms$spread[own] <- variant$covariates$spread[column]
  terms
}

#' Fill in the covariates of future rows
#' @param xreg The user's values: long rows, or regressors by series.
#' @noRd
future_covariates <- function(data, xreg) {
  unknown <- Reduce(`|`, lapply(data$original_covariates, is.na))
  if (!any(unknown)) {
    return(data)
  }
  wanted <- names(data$covariates)
  long <- has_series_column(xreg, data)
  if (long && !all(wanted %in% names(xreg))) xreg <- NULL
  given <- sgdlm_spec(xreg = split_regressors(xreg, data))$xreg
  if (long) given$.default <- NULL
  rows <- which(rowSums(unknown) > 0)[1]:length(data$time)
  for (name in colnames(unknown)[colSums(unknown) > 0]) {
    x <- part_for(given, name) %||% stop_sgdlm(
      "The data have covariates, so `xreg` must give those of series ", quoted(name), " for the ",
      counted(length(rows), "new time"), ", as long rows with the columns ",
      quoted(c(data$columns$time, data$columns$series, wanted), Inf), ".",
      class = "covariate"
    )
    values <- regressor_rows(x, data, take_times(data$time, rows))
    values <- same_regressors(values, wanted, !is.null(colnames(x)))
    for (k in seq_along(wanted)) data$original_covariates[[k]][rows, name] <- values[, k]
  }
  for (name in wanted) {
    cells <- differenced(data$original_covariates[[name]], data, first = 1)
    data$covariates[[name]][rows, ] <- cells[rows, ]
  }
  data
}
