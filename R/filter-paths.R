# Joint paths of missing values. A fit with `paths` filters them with each path's own states, and
# keeps `cells`, a column of draws for each missing cell of the `traced` series, with the `row` and
# `series` of each. A study's also keep `redraw`; see filter-redraw.R.

#' Make a fit draw joint paths from its next row on
#' @param traced Integer: series.
#' @param draws Integer: how many paths.
#' @noRd
begin_paths <- function(fit, traced, draws) {
  draws <- as.integer(max(draws, limits$draws[1]))
  fit$memory <- resize_memory(fit$memory, fit$control$draws, draws)
  fit$memory$path_states <- vector("list", length(fit$model$dim))
  fit$control$draws <- draws
  if (fit$control$method == "importance") fit$control$method <- "auto"
  fit$paths <- new_paths(seq_along(fit$model$dim) %in% traced, draws)
  fit
}

new_paths <- function(traced, draws) {
  list(traced = traced, cells = matrix(0, padded(draws), 0), row = integer(), series = integer())
}

#' @param out The result of the C filter on the rows `new`, which follow row `seen`.
#' @noRd
extend_paths <- function(paths, out, new, seen) {
  at <- which(t(is.na(new)) & paths$traced) - 1L
  # A run that stopped early leaves columns unused.
  if (ncol(out$cells) > length(at)) out$cells <- out$cells[, seq_along(at), drop = FALSE]
  paths$cells <- if (length(paths$row) == 0) {
    out$cells
  } else {
    cbind(paths$cells[out$ancestors, , drop = FALSE], out$cells)
  }
  paths$row <- c(paths$row, seen + at %/% ncol(new) + 1L)
  paths$series <- c(paths$series, at %% ncol(new) + 1L)
  paths
}

#' Doubles that each path may have to carry: the states of all that its series are linked to
#' @noRd
path_state_size <- function(model, traced) {
  child <- rep.int(seq_along(model$dim), model$dim)[model$lag >= 0]
  source <- model$source[model$lag >= 0] + 1L
  repeat {
    reached <- traced
    reached[child[traced[source]]] <- TRUE
    if (identical(reached, traced)) break
    traced <- reached
  }
  sum(state_sizes(model$dim[traced]))
}

#' A series' values on the paths, observed or drawn
#' @param j Integer: a series.
#' @param rows Integer: rows of the data.
#' @return A matrix of `count` paths by rows.
#' @noRd
path_values <- function(fit, j, rows, count) {
  paths <- fit$paths
  own <- which(paths$series == j)
  cell <- own[match(rows, paths$row[own])]
  values <- paths$cells[spaced_rows(nrow(paths$cells), count), cell, drop = FALSE]
  values[, is.na(cell)] <- rep(fit$filled[rows[is.na(cell)], j], each = count)
  values
}

#' The filter's `recent` draws before a row, from the paths
#' @return A list with an entry per series, or `NULL` if the fit has no paths.
#' @noRd
path_lags <- function(fit, row, count) {
  if (is.null(fit$paths)) {
    return(NULL)
  }
  reach <- series_reach(fit$model)
  lapply(seq_along(reach), function(j) {
    rows <- row - seq_len(reach[j])
    if (any(fit$paths$series == j & fit$paths$row %in% rows)) c(path_values(fit, j, rows, count))
  })
}

#' The longest lag at which any equation reads each series
#' @noRd
series_reach <- function(model) {
  persistent <- rep.int(model$persistence != 0, model$dim)
  lag <- ifelse(model$lag == 0L, persistent, model$lag)
  reach <- as.integer(model$persistence != 0)
  read <- which(lag > 0)[order(lag[lag > 0])]
  reach[model$source[read] + 1L] <- lag[read]
  reach
}
