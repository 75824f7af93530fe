#' When parents came and went
#'
#' Lists the changes to a graph that were made by hand in
#' [update()][update.sgdlm] or by an [adaptive_graph()], at the times that the
#' fit keeps.
#'
#' @inheritParams model_probs
#' @inheritParams states
#' @return A data frame with a row for each spell in which a `parent` was a parent
#'   of a `child`: its first and last times, `from` and `to`; whether it was
#'   `added` by a change; and whether it was `dropped` by one. An edge that never
#'   changed has one row, over all the times.
#' @examples
#' returns <- diff(log(EuStockMarkets[1:200, ]))
#' fit <- sgdlm(returns[1:150, ], list(DAX = c("CAC", "SMI")))
#' fit <- update(fit, returns[151:199, ], graph = list(DAX = c("CAC", "FTSE")))
#' graph_changes(fit)
#' @export
graph_changes <- function(x, model = NULL, analysis = c("cfm", "oam")) {
  fit <- as_fit(x, model, analysis)
  series <- series_names(fit)
  rows <- kept_rows(fit)
  eras <- split_by_era(list(fit), rows)
  first <- rows[vapply(eras, min, 0L)]
  last <- rows[vapply(eras, max, 0L)]
  # The time before the first kept one shows whether the first spells began with a change.
  edges <- lapply(c(rows[1] - 1L, first), function(row) {
    ends <- model_edges(fit_at(fit, row)$model)
    (ends$child - 1) * length(series) + ends$parent - 1
  })
  held <- edges[-1]
  spell_ends <- function(others) {
    found <- Map(setdiff, held, others)
    era <- rep(seq_along(found), lengths(found))
    edge <- unlist(found)
    list(edge = sort(edge), era = era[order(edge)])
  }
  begun <- spell_ends(c(list(NULL), held[-length(held)]))
  ended <- spell_ends(c(held[-1], list(NULL)))
  timed_table(
    fit$data,
    child = series[begun$edge %/% length(series) + 1],
    parent = series[begun$edge %% length(series) + 1], from = row_times(fit, first[begun$era]),
    to = row_times(fit, last[ended$era]), added = begun$era > 1 | !begun$edge %in% edges[[1]],
    dropped = ended$era < length(eras)
  )
}
