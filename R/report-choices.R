# What a study's models are made of, with probabilities.

#' What each treated series' counterfactual is made of
#' @return Two data frames, of kinds of model and of other series. The first three columns of each
#'   are the treated series, the name and its weight or probability, largest first.
#' @noRd
study_composition <- function(study) {
  if (!is_dense(study)) {
    weights <- final_weights(study$cfm)
    return(list(kinds = chosen_specs(study, weights), series = chosen_parents(study, weights)))
  }
  controls <- lapply(treated_series(study), function(j) {
    ranked <- rank_weights(dense_weights(study, j), weight_units(study, j))
    new_table(
      series = series_names(study)[j], control = ranked$control, weight = ranked$standardised
    )
  })
  list(kinds = dense_families(study), series = stack_tables(controls))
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

#' The whole of a summary's account of the models
#' @noRd
format_choices <- function(x) {
  listed <- function(table) {
    lapply(unique(x$specs$series), function(name) {
      with_shares(table[table$series == name & abs(table[[3]]) >= 0.005, ])
    })
  }
  by_series <- function(labels) listed_lines(paste0(unique(x$specs$series), ": ", labels))
  dense <- !is.null(x$families)
  kinds <- listed(x$families %||% x$specs)
  alike <- length(unique(kinds)) == 1
  c(
    if (dense) "Weights of the controls:" else "Parents, with probabilities:",
    by_series(parent_labels(listed(x$weights %||% x$parents))),
    if (dense) "Kinds of model:" else "Own terms and discounts (state, parents, volatility):",
    if (alike) listed_lines(kinds[[1]]) else by_series(vapply(kinds, `[`, "", 1)),
    if (!dense) wrap_lines(x$prior, 2)
  )
}

#' @param choices A table of `study_composition()`.
#' @noRd
with_shares <- function(choices) {
  sprintf("%s (%.2f)", choices[[2]], choices[[3]])
}
