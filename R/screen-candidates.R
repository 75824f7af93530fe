# Which parents each series may have, and which of those are worth scoring. Nothing here is as long
# as all the pairs of series.

# Up to this many candidates, the default is to score them all.
all_scored_to <- 500

#' The rules on parents
#' @param usable Logical: which series can be screened.
#' @return A list: the `pool` of series that may be anyone's parent; and per series those that are
#'   `allowed`, with `NULL` for the whole pool, and `forbidden`, each ascending and within the pool;
#'   and the `count` of its candidates.
#' @noRd
parent_rules <- function(usable, series, allowed, forbidden) {
  if (!all(usable)) {
    note_sgdlm(
      "Screening leaves out ", quoted(series[!usable]), ": constant or missing up to `until`.",
      class = "screening"
    )
  }
  everyone <- seq_along(series)
  allowed <- split_rule(allowed, series, "allowed")
  forbidden <- split_rule(forbidden, series, "forbidden")
  pool <- usable & everyone %in% (allowed$shared %||% everyone) & !everyone %in% forbidden$shared
  in_pool <- function(set) if (!is.null(set)) sort(set[pool[set]])
  allowed <- replace(lapply(allowed$own, in_pool), !usable, list(integer()))
  forbidden <- Map(function(set, j) as.integer(in_pool(set[set != j])), forbidden$own, everyone)
  size <- sum(pool)
  count <- vapply(everyone, function(j) {
    if (is.null(allowed[[j]])) {
      size - pool[j] - length(forbidden[[j]])
    } else {
      sum(!allowed[[j]] %in% c(j, forbidden[[j]]))
    }
  }, 0L)
  list(pool = pool, allowed = allowed, forbidden = forbidden, count = count)
}

#' @return A list: the series `shared` by all, if the rule is plain names; and each series' `own`,
#'   which is `NULL` if the rule does not mention it.
#' @noRd
split_rule <- function(rule, series, arg) {
  shared <- !is.null(rule) && is.atomic(rule) && is.null(dim(rule))
  list(
    shared = if (shared) match_names(rule, series, arg),
    own = edge_rule(if (!shared) rule, series, arg, unlisted = NULL)
  )
}

#' How many candidates are scored for a series, at most
#' @param shortlist The user's value.
#' @param count Integer: the series' numbers of candidates.
#' @param rules As for `rank_subsets()`.
#' @noRd
shortlist_length <- function(shortlist, count, rules) {
  if (identical(shortlist, Inf)) {
    return(Inf)
  }
  if (!is.null(shortlist)) {
    return(check_count(shortlist, "shortlist", max(rules$min_parents, 1)))
  }
  if (rules$search != "auto" || max(count) <= all_scored_to) {
    return(Inf)
  }
  max(32, 3 * min(largest_subset(rules), limits$terms))
}

#' What is screened for each series
#' @param parents From `parent_rules()`.
#' @param most Number: the length of a shortlist.
#' @return A list of items for `rank_subsets()`.
#' @noRd
candidate_items <- function(screening, parents, most, runtime) {
  long <- parents$count > most
  lists <- if (any(long)) shortlists(screening, parents, most, runtime)
  pool <- which(parents$pool)
  lapply(seq_along(long), function(j) {
    candidates <- if (long[j]) {
      lists[, j]
    } else {
      setdiff(parents$allowed[[j]] %||% pool, c(j, parents$forbidden[[j]]))
    }
    list(series = j, candidates = candidates, count = parents$count[j])
  })
}

#' @return An integer matrix with a column of candidates for each series.
#' @noRd
shortlists <- function(screening, parents, most, runtime) {
  times <- max(screening$last) - screening$first + 1
  values <- vapply(seq_along(parents$pool), unexplained_part, numeric(times), screening)
  dim(values) <- c(times, length(parents$pool))
  job <- list(
    values = values, loading = factor_loadings(values), pool = parents$pool,
    allowed = parents$allowed, forbidden = parents$forbidden, length = as.integer(most),
    control = runtime
  )
  matrix(run_core(.Call(C_shortlist, job)), most)
}

#' A series less its least-squares fit on its own terms, scaled to length 1
#'
#' Outliers are pulled in, as two that happen to coincide would make a pair look related.
#' @noRd
unexplained_part <- function(j, screening) {
  job <- screening_job(screening, j, integer())
  known <- !is.na(job$response)
  part <- numeric(length(known))
  # A trend acts through the evolution, and has no regressor of its own.
  own <- if (is.null(job$evolution)) job$own else cbind(job$own, seq_along(known))
  if (any(known)) {
    part[known] <- stats::.lm.fit(own[known, , drop = FALSE], job$response[known])$residuals
  }
  bound <- 5 * mean(abs(part[known]))
  if (!isTRUE(bound > 0)) {
    return(numeric(length(known)))
  }
  part <- pmax.int(pmin.int(part / bound, 1), -1)
  part / sqrt(sum(part^2))
}

#' Each column's correlation with the first principal component, by the power method
#' @param values Matrix with columns of length 1 or 0.
#' @noRd
factor_loadings <- function(values) {
  loading <- rep(1, ncol(values))
  for (round in 1:10) {
    common <- values %*% loading
    loading <- c(crossprod(values, common / max(sqrt(sum(common^2)), 1e-10)))
  }
  loading
}
