#' Gather the factors of all times into the tables and arrays of `factors()`
#' @param by_row List: for each of `rows`, its `factor_summary()` and `factor_moments()`. `NULL` if
#'   there is no factor.
#' @param founder Integer: each factor's.
#' @noRd
factor_tables <- function(by_row, fit, sets, founder, rows, level) {
  series <- series_names(fit)
  owner <- rep.int(seq_along(sets), set_ranks(sets))
  ids <- seq_along(owner)
  gather <- function(part, ...) {
    values <- unlist(lapply(by_row, `[[`, part), use.names = FALSE)
    array(as.double(values), c(..., length(rows)))
  }
  bounds <- gather("bounds", 3 * length(ids), 2 * length(level) + 1)
  bands <- lapply(c(paths = 0, singular_values = 1, shares = 2), function(k) {
    columns <- band_columns(bounds[k * length(ids) + ids, , , drop = FALSE], fit, rows, level)
    do.call(new_table, c(list(factor = rep(ids, each = length(rows) * length(level))), columns))
  })
  moments <- function(part, columns) {
    labels <- list(as.character(ids), as.character(columns), time_labels(fit$data, rows))
    structure(gather(part, length(ids), length(columns)), dimnames = labels)
  }
  members <- vapply(sets, function(set) enumerate(series[set$parents], Inf), "")
  entries <- factor_entries(sets[owner])
  means <- gather("means", length(entries$factor))
  c(bands, lapply(list(loadings = !entries$is_score, scores = entries$is_score), function(kept) {
    timed_table(
      fit$data,
      factor = rep(entries$factor[kept], each = length(rows)),
      series = rep(series[entries$series[kept]], each = length(rows)),
      time = row_times(fit, rep(rows, sum(kept))), estimate = c(t(means[kept, , drop = FALSE]))
    )
  }), list(
    sets = new_table(
      factor = ids, set = owner, founder = series[founder], parents = members[owner]
    ),
    variance = moments("variance", ids),
    residual_covariance = moments("residual_covariance", series)
  ))
}

#' What each of the mean loadings and scores is
#' @param sets List: each factor's set.
#' @return A list of vectors: `factor`, `series` and `is_score`.
#' @noRd
factor_entries <- function(sets) {
  counts <- rbind(set_sizes(sets, "children"), set_sizes(sets, "parents"))
  list(
    factor = rep.int(seq_along(sets), colSums(counts)),
    series = as.integer(unlist(lapply(sets, `[`, c("children", "parents")), use.names = FALSE)),
    is_score = rep.int(rep(c(FALSE, TRUE), length(sets)), counts)
  )
}
