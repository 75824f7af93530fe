#' Join the factors of the eras of a graph that changes
#'
#' A factor is known across eras by its founder, and is zero in those that lack it.
#' @param parts List, by era, from `factor_tables()`.
#' @param eras List: each part's positions in `rows`.
#' @noRd
join_factors <- function(parts, eras, fit, rows, level) {
  if (length(parts) == 1) {
    return(parts[[1]])
  }
  sets <- stack_tables(rev(lapply(parts, `[[`, "sets")))
  sets <- stack_tables(list(sets[!duplicated(sets$founder), ]))
  ids <- sets$factor <- seq_len(nrow(sets))
  sets$set <- match(sets$parents, unique(sets$parents))
  renumber <- lapply(parts, function(part) match(part$sets$founder, sets$founder))
  bands <- lapply(c(paths = "paths", singular_values = "singular_values", shares = "shares"),
    function(name) {
      zeros <- array(0, c(length(ids), 2 * length(level) + 1, length(rows)))
      table <- do.call(new_table, c(
        list(factor = rep(ids, each = length(rows) * length(level))),
        band_columns(zeros, fit, rows, level)
      ))
      cells <- array(seq_len(nrow(table)), c(length(level), length(rows), length(ids)))
      at <- unlist(Map(function(times, factors) cells[, times, factors], eras, renumber))
      values <- c("estimate", "conf.low", "conf.high")
      table[at, values] <- stack_tables(lapply(parts, `[[`, name))[values]
      table
    }
  )
  entries <- lapply(c(loadings = "loadings", scores = "scores"), function(name) {
    table <- stack_tables(Map(function(part, factors) {
      replace(part[[name]], "factor", list(factors[part[[name]]$factor]))
    }, parts, renumber))
    stack_tables(list(table[order(table$factor, match(table$series, series_names(fit))), ]))
  })
  moments <- function(name, labels, columns) {
    joined <- array(
      0, c(length(ids), length(labels), length(rows)),
      list(as.character(ids), as.character(labels), time_labels(fit$data, rows))
    )
    for (k in seq_along(parts)) joined[renumber[[k]], columns[[k]], eras[[k]]] <- parts[[k]][[name]]
    joined
  }
  c(bands, entries, list(
    sets = sets, variance = moments("variance", ids, renumber),
    residual_covariance = moments(
      "residual_covariance", series_names(fit), rep(list(TRUE), length(parts))
    )
  ))
}
