#' What a counterfactual is made of
#'
#' A control's weight is how far the counterfactual of a treated series moves
#' when that control moves by one and the others stay put. The series' own level,
#' seasons and regressors make up the rest of it.
#'
#' In the default study, weights are averaged over all its variants, each on its
#' own scale. Where series share a unit they add up to about 1, and some may be
#' negative. With a `graph` or `parents = "sparse"`, they are those of the last
#' time before the intervention. They then count every same-time route from a
#' control: as a parent, as a child, and through other treated series.
#'
#' Where series are in different units, such as sales and temperature, so are the
#' weights. They are then ranked, printed and drawn as *standardised* weights: each
#' is multiplied by the control's typical change over the treated series'.
#'
#' Controls that move alike can stand in for each other, so single weights are
#' far less certain than the effect. [sensitivity()] shows whether one matters.
#'
#' @param object A [counterfactual()].
#' @inheritParams causal_effects
#' @param ... Unused.
#' @return A data frame of class `sgdlm_weights`, with a row for each treated
#'   `series` and `control`, largest weight first: the posterior mean `estimate`,
#'   and an interval from `conf.low` to `conf.high` that includes it.
#' @seealso [autoplot.sgdlm_weights()]
#' @examples
#' gdp <- sgdlm_data(oecd_gdp, "year", "country", "gdp")
#' weights(counterfactual(gdp, 1990, "DEU", draws = 1000, seed = 1))
#' @importFrom stats weights
#' @export
weights.sgdlm_counterfactual <- function(object, level = 0.9, series = NULL,
                                         threads = getOption("sgdlm.threads", 1), ...) {
  check_no_dots(...)
  study <- check_study(object, "object")
  check_level(level)
  chosen <- chosen_treated(study, series)
  tables <- if (is_dense(study)) {
    lapply(chosen, dense_weights, study = study, level = level)
  } else {
    graph_weights(study, chosen, level, study_sampling(study, threads))
  }
  units <- lapply(chosen, weight_units, study = study)
  table <- stack_tables(Map(function(table, j, unit) {
    table <- rank_weights(table, unit)
    # The mean of a weight that is nearly always zero lies outside its quantiles.
    new_table(
      series = series_names(study)[j], control = table$control, estimate = table$estimate,
      conf.low = pmin(table$conf.low, table$estimate),
      conf.high = pmax(table$conf.high, table$estimate)
    )
  }, tables, chosen, units))
  names(units) <- series_names(study)[chosen]
  new_answer(table, "sgdlm_weights", level = level, units = Filter(is_mixed, units))
}

#' What standardises a treated series' weight on each series
#' @param j Integer: the treated series.
#' @return Numbers named by series, all 1 unless the weights are in different units.
#' @noRd
weight_units <- function(study, j) {
  changes <- diff(study$data$values[seq_len(study$start[j] - 1L), , drop = FALSE])
  typical <- colMeans(abs(changes), na.rm = TRUE)
  ratio <- replace(typical / typical[j], !is.finite(log(typical / typical[j])), 1)
  # Weights in logs or as ratios are free of units, however the series differ in size.
  law <- study$dense$laws[[j]]
  unit_free <- !is.null(law) && sum(law$weights[by_variant(law$family) == "shared"]) > 0.5
  if (unit_free || all(abs(log10(ratio)) < 1)) ratio^0 else ratio
}

#' One series' weights with their `standardised` estimates, the largest first
#' @param table Data frame of `control` and `estimate`.
#' @param unit From `weight_units()`.
#' @noRd
rank_weights <- function(table, unit) {
  table$standardised <- table$estimate * unit[match(table$control, names(unit))]
  table[order(-abs(table$standardised)), ]
}

is_mixed <- function(units) {
  any(units != 1)
}

#' A table of `weights()` in terms that can be compared between controls
#' @noRd
standardised_weights <- function(x) {
  units <- about_answer(x)$units
  table <- as.data.frame(x)
  numbers <- c("estimate", "conf.low", "conf.high")
  for (k in seq_along(units)) {
    own <- table$series == names(units)[k]
    unit <- units[[k]][match(table$control[own], names(units[[k]]))]
    table[own, numbers] <- table[own, numbers] * unit
  }
  table
}

weight_draws <- 1000L

#' @return For each chosen series, a table of `control`, `estimate`, `conf.low` and `conf.high`.
#' @noRd
graph_weights <- function(study, chosen, level, sampling) {
  controls <- series_names(study)[is.na(study$start)]
  tables <- vector("list", length(chosen))
  for (cohort in split(seq_along(chosen), study$start[chosen])) {
    row <- study$start[chosen[cohort[1]]] - 1L
    draws <- mix_draws(study$cfm, final_weights(study$cfm), weight_draws, function(fit, count) {
      implied_weights(fit, row, treated_series(study), chosen[cohort], sampling, count)
    })
    all <- interval_table(draws, level, sampling$runtime$threads)
    all$estimate <- colMeans(draws)
    tables[cohort] <- lapply(seq_along(cohort), function(i) {
      cbind(control = controls, all[(i - 1) * length(controls) + seq_along(controls), ])
    })
  }
  tables
}

#' Draws of the regression of treated series on controls that one model implies
#'
#' With joint precision P = (I - Gamma)' Lambda (I - Gamma), that is -P\[e, e\]^-1 P\[e, c\]. Only
#' the equations of the treated series and their children enter it.
#' @param treated,chosen Integer: all treated series, and those to report.
#' @return A matrix of `count` draws by controls within `chosen` series.
#' @noRd
implied_weights <- function(fit, row, treated, chosen, sampling, count) {
  parents <- model_parents(fit$model)
  equations <- union(treated, which(vapply(parents, function(at) any(at %in% treated), NA)))
  tables <- posterior_draws(fit, row, equations, sampling, count)
  gamma <- do.call(cbind, lapply(equations, function(k) {
    tables[[k]][, fit$model$dim[k] - rev(seq_along(parents[[k]])) + 1L, drop = FALSE]
  }))
  root <- sqrt(extra_draws(tables, equations, "precision"))
  edges <- cbind(rep(seq_along(equations), lengths(parents[equations])), unlist(parents[equations]))
  system <- 1 * outer(equations, seq_along(parents), `==`)
  draws <- lapply(seq_len(count), function(i) {
    scaled <- replace(system, edges, -gamma[i, ]) * root[i, ]
    slopes <- qr.coef(qr(scaled[, treated, drop = FALSE]), -scaled[, -treated, drop = FALSE])
    t(slopes[match(chosen, treated), , drop = FALSE])
  })
  matrix(unlist(draws), count, byrow = TRUE)
}
