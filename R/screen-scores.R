# Prepares each series' regression for the search in src/screen.c.

#' What the screening of all series has in common
#' @param spec An aligned specification.
#' @param last Integer: for each series, the last row that may be used.
#' @param lags Integer: rows to leave for lags, if more than the specification needs.
#' @param opening Integer: like `last`, for the default priors.
#' @noRd
new_screening <- function(data, spec, last, lags = 0L, opening = last) {
  y <- hide_after(data$values, last)
  usable <- varying_columns(y)
  design <- early_design(spec, data, opening)
  design$lags <- max(design$lags, lags)
  first <- first_modelled(data, design$lags)
  if (max(last) < first || !any(usable)) {
    stop_sgdlm(
      "`until` leaves too little to screen. It must reach at least row ",
      max(first, 2 + is_differenced(data)), " of the data, and some series must have varied.",
      class = "time"
    )
  }
  rows <- seq_len(max(last))
  model <- new_model(design, rep(list(integer()), ncol(y)), colnames(y))
  by_series <- function(x, sizes) group_by_node(x, rep.int(seq_along(sizes), sizes), ncol(y))
  served <- lapply(design$variants, `[[`, "rows")
  list(
    data = head_data(replace(data, "values", list(y)), max(last)), spec = spec_rows(spec, rows),
    design = design, model = model, usable = usable,
    variant = rep.int(seq_along(served), lengths(served))[order(unlist(served))],
    terms = by_series(seq_along(model$lag), model$dim),
    states = by_series(model$prior, state_sizes(model$dim)),
    complete = fill_gaps(y[rows, , drop = FALSE], first - design$lags),
    x = design_rows(design$waves, spec, rows, data), first = first, last = last
  )
}

#' Fill gaps by letting the last value decay to the mean, at the series' autocorrelation
#' @param from Integer: the first row that is read.
#' @noRd
fill_gaps <- function(y, from) {
  for (j in which(colSums(is.na(y[from:nrow(y), , drop = FALSE])) > 0)) {
    x <- y[, j]
    if (!varies(x)) {
      y[, j] <- 0
      next
    }
    centre <- mean(x, na.rm = TRUE)
    known <- which(!is.na(x))
    decay <- 1 - mean(diff(x[known])^2) / (2 * stats::var(x[known]))
    nearest <- known[pmax(findInterval(seq_along(x), known), 1)]
    gaps <- which(is.na(x))
    y[gaps, j] <- centre + (x[nearest[gaps]] - centre) * max(decay, 0)^abs(gaps - nearest[gaps])
  }
  y
}

#' The best subsets of each size for one series
#' @param item List: the `series` and its `candidates`, as positions; and their `count` if they are
#'   a shortlist.
#' @param screening From `new_screening()`.
#' @param rules List of `expected`, `keep`, `min_parents`, `max_parents`, `search` and `budget`.
#' @return A list: the `subsets`, the log marginal likelihood `score` of each, the `candidates`,
#'   their `count` and the `search`.
#' @noRd
rank_subsets <- function(item, screening, rules, runtime) {
  job <- screening_job(screening, item$series, item$candidates)
  name <- colnames(screening$data$values)[item$series]
  plan <- plan_search(length(item$candidates), ncol(job$own), nrow(job$own), rules, name)
  job <- c(job, list(
    search = plan$search, width = plan$width, keep = max(rules$keep, plan$width), control = runtime
  ))
  found <- run_core(.Call(C_screen, job))
  size <- rep.int(seq_along(found$scores) - 1L, lengths(found$scores))
  members <- item$candidates[unlist(found$subsets)]
  subsets <- group_by_node(members, rep.int(seq_along(size), size), length(size))
  count <- item$count %||% length(item$candidates)
  wanted <- size >= min(rules$min_parents, length(item$candidates))
  if (!any(wanted)) {
    stop_sgdlm("No subset of parents has a finite score for series ", quoted(name), ".",
      class = "numerical"
    )
  }
  list(
    subsets = subsets[wanted], score = unlist(found$scores)[wanted], candidates = item$candidates,
    count = count,
    search = paste0(plan$label, if (count > length(item$candidates)) ", on a shortlist")
  )
}

screening_job <- function(screening, j, candidates) {
  model <- screening$model
  variant <- screening$design$variants[[screening$variant[j]]]
  if (length(variant$prior$coef_var) > 1) {
    stop_sgdlm("Screening needs `coef_var` to be one number, as the number of parents varies.")
  }
  rows <- seq_len(max(screening$last[j] - screening$first + 1, 0)) + screening$first - 1L
  terms <- screening$terms[[j]]
  state <- screening$states[[j]]
  own <- vapply(terms, function(k) {
    source <- model$source[k] + 1L
    if (model$lag[k] < 0) {
      screening$x[rows, source]
    } else {
      screening$complete[rows - model$lag[k], source]
    }
  }, numeric(length(rows)))
  change <- function(y, columns) {
    now <- y[rows, columns, drop = FALSE]
    if (variant$persistence == 0) {
      return(now)
    }
    now - variant$persistence * y[rows - 1L, columns, drop = FALSE]
  }
  prior <- parent_term_prior(variant, j, candidates, 1)
  list(
    response = c(change(screening$data$values, j)), own = matrix(own, length(rows), length(terms)),
    values = change(screening$complete, candidates), state = state,
    evolution = model$evolution[[j]], drift = model$drift[[j]], tails = model$tails[j] %||% 0,
    discount = model$discount[j, ],
    min_variance = model$min_variance[j], own_ceiling = model$ceiling[terms], mean = prior$mean,
    variance = prior$variance, shared = is.null(variant$prior$coef_var), centre = prior$centre,
    ceiling = variance_ceiling(prior$square, prior$variance / state[2])
  )
}

#' How to search each size of subset within a budget of operations
#' @return A list: `search`, a code of src/call_screen.c for each size from 0; the `width` of the
#'   forward search; and a `label`.
#' @noRd
plan_search <- function(count, own, times, rules, name) {
  largest <- min(count, rules$max_parents, limits$terms - own)
  cost <- function(size, subsets) subsets * times * (25 + (own + size)^2)
  all_sizes <- 0:largest
  subsets <- sum(choose(count, all_sizes))
  if (rules$search == "exhaustive" && subsets > limits$subsets) {
    stop_sgdlm(
      "An exhaustive search for series ", quoted(name), " would score ",
      format(subsets, digits = 3),
      " subsets, above the limit of 2^24. Set `max_parents`, or use `search = \"auto\"`.",
      class = "limit"
    )
  }
  affordable <- sum(cost(all_sizes, choose(count, all_sizes))) <= rules$budget
  if (rules$search == "exhaustive" || (rules$search == "auto" && affordable)) {
    return(list(search = integer(largest + 1), width = 1L, label = "exhaustive"))
  }
  sizes <- 0:min(largest, largest_subset(rules))
  complete <- sizes <= 1 |
    (rules$search == "auto" & cumsum(cost(sizes, choose(count, sizes))) <= rules$budget / 3)
  width <- min(max(floor(rules$budget / 3 / sum(cost(sizes, count))), 1), 10)
  swaps <- rules$search == "auto" && sum(cost(sizes, 2 * count * sizes)) <= rules$budget / 3
  list(
    search = ifelse(complete, 0L, 1L + swaps), width = as.integer(width),
    label = paste0("forward beyond size ", max(sizes[complete]), if (swaps) ", with swaps")
  )
}

#' The most parents that a search gives a series, unless it is exhaustive
#' @noRd
largest_subset <- function(rules) {
  rules$max_parents %||% max(10, ceiling(1.5 * max(rules$expected)), rules$min_parents)
}

#' The log prior of subsets of a given size
#' @param count Integer: the number of candidates.
#' @noRd
subset_log_prior <- function(size, count, expected) {
  # Expecting every candidate, or more, would give all other subsets a prior of zero.
  share <- ifelse(expected < count, expected / count, 1 - 0.5 / pmax(count, 1))
  size * log(share) + (count - size) * log1p(-share)
}
