# What a study's models are made of, with probabilities.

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

format_choices <- function(x) {
  chosen <- function(table, name) {
    with_probabilities(table[table$series == name & table$probability >= 0.005, ])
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

with_probabilities <- function(choices) {
  sprintf("%s (%.2f)", choices[[2]], choices$probability)
}
