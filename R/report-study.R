#' Summarise a counterfactual study
#'
#' Gives the effects over the whole period from the intervention on, what the
#' analysis chose, and a short report in plain words. The figures are the last
#' rows of [causal_effects()], from the same draws.
#'
#' @param object A [counterfactual()].
#' @inheritParams causal_effects
#' @param ... Unused.
#' @return A list of class `summary.sgdlm_counterfactual`:
#'   * `effects`: the average, cumulative and relative effect of each treated
#'     series, and pooled if there are several, on each scale that the data
#'     have (the relative effect on the original scale only);
#'   * `parents` and `specs`: the posterior probabilities of the parents and
#'     specifications of each treated series;
#'   * `models`: the models and their final probabilities under the CFM;
#'   * `overview`, `prior` and `report`: text.
#' @examples
#' gdp <- sgdlm_data(oecd_gdp, "year", "country", "gdp", transform = "log_diff")
#' study <- counterfactual(gdp, intervention = 1990, treated = "DEU", draws = 2000, seed = 1)
#' summary(study)$effects
#' @export
summary.sgdlm_counterfactual <- function(object, level = 0.9,
                                         threads = getOption("sgdlm.threads", 1), ...) {
  check_no_dots(...)
  study <- check_study(object, "object")
  effects <- total_effects(study, check_level(level), threads)
  weights <- final_weights(study$cfm)
  structure(list(
    overview = format(study), effects = effects, level = level,
    parents = chosen_parents(study, weights), specs = chosen_specs(study, weights),
    models = model_table(study$cfm), prior = format_prior(study, weights),
    report = report_effects(study, effects, level)
  ), class = "summary.sgdlm_counterfactual")
}

#' The last row of each running effect, by scale and series
#' @noRd
total_effects <- function(study, level, threads) {
  chosen <- treated_series(study)
  scales <- c("model", if (study$data$transform != "none") "original")
  stack_tables(lapply(scales, function(scale) {
    # A share of a sum of logs or of changes would mislead.
    types <- if (scale == scales[length(scales)]) total_types else setdiff(total_types, "relative")
    sets <- c(
      outcome_sets(study, chosen, scale, FALSE),
      if (length(chosen) > 1) outcome_sets(study, chosen, scale, TRUE)
    )
    stack_tables(lapply(sets, function(set) {
      outcomes <- set()
      stack_tables(lapply(types, function(type) {
        table <- effect_table(study, last_outcome(accumulate(outcomes, type)), type, level, threads)
        table$note <- table$note %||% NA_character_
        do.call(new_table, c(table[1], list(scale = scale, type = type), table[-(1:2)]))
      }))
    }))
  }))
}

last_outcome <- function(outcomes) {
  last <- length(outcomes$rows)
  outcomes$draws <- outcomes$draws[, last, drop = FALSE]
  outcomes[c("rows", "observed")] <- lapply(outcomes[c("rows", "observed")], `[`, last)
  outcomes
}

#' Add up weights by treated series and choice
#' @param choices Function of a series' position, giving a list with its choices in each model.
#' @noRd
choice_table <- function(study, weights, choices) {
  stack_tables(lapply(treated_series(study), function(j) {
    by_model <- choices(j)
    labels <- as.character(unlist(by_model))
    totals <- vapply(split(rep(weights, lengths(by_model)), factor(labels, unique(labels))), sum, 0)
    totals <- sort(totals, decreasing = TRUE)
    new_table(
      series = series_names(study)[j], choice = as.character(names(totals)), probability = totals
    )
  }))
}

chosen_parents <- function(study, weights) {
  table <- choice_table(study, weights, function(j) {
    lapply(study$cfm$fits, function(fit) fit$graph$parents[[j]])
  })
  stats::setNames(table, c("series", "parent", "probability"))
}

chosen_specs <- function(study, weights) {
  table <- choice_table(study, weights, function(j) {
    lapply(study$cfm$fits, function(fit) {
      format_choice(for_series(fit$spec, series_names(study)[j]))
    })
  })
  stats::setNames(table, c("series", "terms", "probability"))
}

format_choice <- function(spec) {
  paste0(format_terms(spec), "; discounts ", enumerate(discount_row(spec$discount)[1:3]))
}

#' The prior of the first treated series, in the most probable model
#' @noRd
format_prior <- function(study, weights) {
  spec <- for_series(
    study$cfm$fits[[which.max(weights)]]$spec, series_names(study)[treated_series(study)[1]]
  )
  paste("Prior:", format_fields(spec$prior))
}

#' @export
format.sgdlm_counterfactual <- function(x, ...) {
  study <- check_study(x)
  series <- series_names(study)
  treated <- treated_series(study)
  dates <- time_labels(study$data, sort(unique(study$start[treated])))
  c(
    paste0("Counterfactual study: ", format_span(study$cfm$fits[[1]])),
    paste0("Treated from ", enumerate(dates), ": ", enumerate(series[treated])),
    paste("Controls:", if (anyNA(study$start)) enumerate(series[-treated]) else "none"),
    paste0(
      counted(length(study$cfm$fits), "model"),
      if (is.null(study$settings$graph)) " drawn by screening", "; ",
      counted(study$settings$control$draws, "path")
    ),
    format_sampling(study$cfm)
  )
}

#' @export
print.sgdlm_counterfactual <- function(x, ...) {
  print.sgdlm(x)
}

#' @export
print.summary.sgdlm_counterfactual <- function(x, ...) {
  writeLines(x$overview)
  for (scale in unique(x$effects$scale)) {
    effects <- x$effects[x$effects$scale == scale, ]
    # With many series the averages speak for each, and the rest is in the table.
    if (length(unique(effects$series)) > 3) {
      effects <- effects[effects$type == "average" | effects$series == "pooled", ]
    }
    title <- paste0(
      "Effects", if (any(x$effects$scale == "original")) paste(" on the", scale, "scale"),
      ", with ", 100 * x$level, "% intervals:"
    )
    print_table(format_effects(effects), title, 40L)
  }
  writeLines(c("", "What the models use, with probabilities", format_choices(x), x$prior, ""))
  writeLines(strwrap(paste(x$report, collapse = "\n\n")))
  invisible(x)
}

format_effects <- function(effects) {
  shown <- function(x) ifelse(effects$type == "relative", format_percent(x), format_number(x))
  new_table(
    series = effects$series, effect = effects$type, observed = format_number(effects$observed),
    expected = format_number(effects$counterfactual), estimate = shown(effects$estimate),
    interval = paste(shown(effects$conf.low), "to", shown(effects$conf.high)),
    tail = format_tail(effects$tail_prob)
  )
}

format_choices <- function(x) {
  chosen <- function(table, name) {
    rows <- table[table$series == name & table$probability >= 0.005, ]
    sprintf("%s (%.2f)", rows[[2]], rows$probability)
  }
  series <- unique(x$specs$series)
  parents <- lapply(series, chosen, table = x$parents)
  specs <- lapply(series, chosen, table = x$specs)
  if (length(unique(specs)) > 1) specs <- list(paste0(series, ": ", vapply(specs, `[`, "", 1)))
  c(
    "Parents:", listed_lines(paste0(series, ": ", parent_labels(parents))),
    "Own terms and discounts (state, parents, volatility):", listed_lines(specs[[1]])
  )
}
