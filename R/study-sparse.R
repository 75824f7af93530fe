# Without cycles the marginal likelihood is a product over series, so each treated series has its
# own posterior over parents and specifications. An ensemble is a systematic sample from these.

ensemble_size <- 32L

# Short panels make the best of many subsets look better than it is. Raising the likelihood to this
# power spreads the weight, which lowered the error and raised the coverage on simulated panels.
likelihood_power <- 0.5

ensemble_rules <- list(
  expected = 6, keep = 10L, min_parents = 0, max_parents = 8, search = "forward", budget = 3e6
)

#' @param specs List of aligned specifications.
#' @param last Integer, per series: the last row that its default prior may use.
#' @param lags Integer: the longest of the specifications' lags, so that all score the same times.
#' @return For each treated series, a list of its `series` and, per member of the ensemble, a `spec`
#'   number and `parents`.
#' @noRd
draw_treated_models <- function(data, start, specs, last, lags, runtime) {
  treated <- which(!is.na(start))
  controls <- which(is.na(start) & varying_columns(hide_after(data$values, last)))
  # Controls serve as regressors up to the last intervention.
  until <- replace(last, is.na(start), max(last))
  screenings <- lapply(specs, new_screening, data = data, last = until, lags = lags, opening = last)
  explore <- function(candidates) {
    items <- Map(list, series = treated, candidates = candidates)
    map_jobs(items, series_posterior, screenings, runtime = runtime)
  }
  posteriors <- explore(list(controls))
  # A series may follow those that are treated later, or that the controls explain better.
  place <- order(order(-start[treated], -vapply(posteriors, `[[`, 0, "gain")))
  if (length(treated) > 1) {
    posteriors <- explore(lapply(place, function(p) sort(c(controls, treated[place < p]))))
  }
  Map(sample_posterior, posteriors, treated, place)
}

#' One series' posterior over subsets and specifications
#' @return A list of `spec`, `parents` and `weight` per model, best first, and the `gain` in log
#'   weight from having parents.
#' @noRd
series_posterior <- function(item, screenings, runtime) {
  ranked <- lapply(screenings, rank_subsets, item = item, rules = ensemble_rules, runtime = runtime)
  subsets <- unlist(lapply(ranked, `[[`, "subsets"), recursive = FALSE, use.names = FALSE)
  scores <- lapply(ranked, `[[`, "score")
  size <- lengths(subsets)
  log_weight <- likelihood_power * unlist(scores, use.names = FALSE) +
    subset_log_prior(size, length(item$candidates), ensemble_rules$expected)
  best <- order(log_weight, decreasing = TRUE)
  weight <- exp(log_weight[best] - max(log_weight))
  list(
    spec = rep.int(seq_along(scores), lengths(scores))[best], parents = subsets[best],
    weight = weight / sum(weight), gain = max(log_weight) - max(log_weight[size == 0])
  )
}

#' @param place Integer: the series' place in the order, which sets its own shuffle of the sample.
#' @noRd
sample_posterior <- function(posterior, series, place) {
  picks <- rep.int(seq_along(posterior$weight), allocate_draws(posterior$weight, ensemble_size))
  # An odd stride visits every member, as the size is a power of two.
  picks <- picks[((2 * place - 1) * seq_len(ensemble_size) + place - 2) %% ensemble_size + 1]
  list(
    series = series, spec = posterior$spec[picks], parents = posterior$parents[picks], pick = picks
  )
}

#' Join the series' samples into distinct, weighted models
#' @param draws From `draw_treated_models()`.
#' @param base The specification of the controls.
#' @inherit study_models return
#' @noRd
ensemble_models <- function(draws, specs, base, data, last, lags) {
  series <- colnames(data$values)
  treated <- vapply(draws, `[[`, 0L, "series")
  keys <- do.call(paste, lapply(draws, `[[`, "pick"))
  members <- which(!duplicated(keys))
  chosen <- vapply(draws, function(draw) draw$spec[members], integer(length(members)))
  chosen <- matrix(chosen, length(members))
  spec_keys <- apply(chosen, 1, paste, collapse = " ")
  mixes <- lapply(which(!duplicated(spec_keys)), function(k) {
    spec <- mix_specs(base, stats::setNames(specs[chosen[k, ]], series[treated]))
    list(spec = spec, design = replace(early_design(spec, data, last), "lags", lags))
  })
  models <- Map(function(member, mix) {
    parents <- rep(list(integer()), length(series))
    parents[treated] <- lapply(draws, function(draw) draw$parents[[member]])
    c(mix, list(parents = parents))
  }, members, mixes[match(spec_keys, unique(spec_keys))])
  list(
    models = name_items(models, "model"),
    log_prior = log(tabulate(match(keys, keys[members])) / length(keys)),
    fixed_until = Inf
  )
}

#' One specification in which some series follow others
#' @param special List of specifications, named by the series that follow them.
#' @noRd
mix_specs <- function(base, special) {
  parts <- setdiff(names(base), "format_version")
  if (any(vapply(special, function(spec) !is.null(spec$xreg) && is.null(spec$xreg_source), NA))) {
    parts <- setdiff(parts, "xreg_source")
  }
  mixed <- lapply(stats::setNames(nm = parts), function(part) {
    values <- part_values(base[[part]])
    values[names(special)] <- Map(function(spec, name) {
      part_for(spec[[part]], name)
    }, special, names(special))
    if (!all(vapply(values, is.null, NA))) as_by_series(values, part)
  })
  new_object(mixed, "sgdlm_spec")
}
