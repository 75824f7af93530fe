#' The dynamic factors that a graph implies
#'
#' The singular value decomposition \eqn{\Gamma = L D S}{Gamma = L D S} turns the
#' model into a sparse factor model, \eqn{y = \mu + L \eta + \nu}{y = mu + L eta + nu}
#' with factors \eqn{\eta = D S y}{eta = D S y}. It is taken on each draw from
#' each time's filtered posterior, with missing and counterfactual values drawn
#' too. Each common parental set (see [graph_structure()]) is decomposed alone,
#' and gives as many factors as its structural rank.
#'
#' @section Order and signs:
#' Factors are numbered set by set. Within a set they are identified once, at the
#' posterior mean at the last time, or for a counterfactual the last before the
#' intervention. The first factor is the one with the largest score in size; that
#' score's series is its founder, and the score is made positive. The second has
#' the largest among the other factors and series, and so on. Every other time is
#' matched to that one and to its neighbour, and every draw to its own time's
#' posterior mean, by the angles between their scores. So new data can renumber
#' the factors of a fit, but not those of one model of a counterfactual.
#'
#' Vrotsos and West (2026, appendix D) apply such a rule afresh to each draw,
#' which flips a factor whenever two scores of opposite sign trade places. Where
#' two singular values of a set are close, no rule can tell their factors apart,
#' and the bands are wide. A path jumps where its factor changes places with
#' another so as to stay with its founder.
#'
#' @section A graph that changes:
#' Factors are then identified afresh under each graph, at its last time, and
#' joined by their founders. A factor is zero while its founder founds none, and
#' `sets` describes it under the latest graph that has it.
#'
#' @section Units and limits:
#' The decomposition depends on the units of the series. A factor whose singular
#' value is below about 1e-15 of the largest in its set may be rounding error.
#'
#' Work grows with the cube of a set's size. A call that would take more than
#' about ten minutes is refused, as is a set with more than 1,000 parents and as
#' many children. For a given seed, the results at one time do not depend on which
#' others are asked for.
#'
#' @inheritParams states
#' @inheritParams trajectories
#' @return A list of class `sgdlm_factors`:
#'   * `paths`, `singular_values`, `shares`: data frames of `factor`, `time`,
#'     `level`, the median `estimate`, `conf.low` and `conf.high`. A share is the
#'     squared singular value as a percentage of their sum;
#'   * `loadings`, `scores`: data frames of `factor`, `series`, `time` and the
#'     posterior mean `estimate`, without the entries that the graph makes zero;
#'   * `sets`: a data frame of each `factor`, its `set`, its `founder`, and the
#'     set's `parents` as one string;
#'   * `variance`, `residual_covariance`: the variance matrix of the factors and
#'     their covariance with the residuals, as arrays of factor by factor by time
#'     and factor by series by time. Like [joint_moments()], these are plug-in
#'     values at the posterior means;
#'   * `series`, the names of all series; `model`, the model's name; and
#'     `intervention`, the first treated time of a counterfactual, else `NULL`.
#' @references Vrotsos, L. and West, M. (2026). Simultaneous graphical dynamic
#'   modeling, section 3 and appendix D. \doi{10.48550/arXiv.2410.06125}
#' @examples
#' gdp <- sgdlm_data(oecd_gdp, "year", "country", "gdp", transform = "log_diff")
#' fit <- sgdlm(gdp, list(DEU = c("BEL", "USA"), FRA = "BEL", AUT = "DEU"))
#' implied <- factors(fit, draws = 1000, seed = 1)
#' implied
#' subset(implied$scores, time == 1989)
#' @export
factors <- function(x, model = NULL, time = NULL, level = c(0.5, 0.9), analysis = c("cfm", "oam"),
                    draws = 10000, seed = NULL, threads = getOption("sgdlm.threads", 1)) {
  average <- as_average(x, analysis)
  number <- model_number(average, model)
  fit <- average$fits[[number]]
  rows <- unique(fit_rows(fit, time))
  level <- check_levels(level)
  sampling <- new_sampling(draws, seed, threads, "Finding factors")
  start <- if (inherits(x, "sgdlm_counterfactual")) min(check_study(x)$start, na.rm = TRUE)
  anchor <- if (is.null(start)) nrow(fit$filled) else max(start - 1L, kept_rows(fit)[1])
  eras <- split_by_era(list(fit), rows)
  parts <- lapply(eras, function(at) {
    era <- row_eras(fit, rows[at[1]])
    last <- if (era > length(fit$eras)) anchor else fit$eras[[era]]$until - fit$data$dropped
    era_factors(fit_at(fit, last), rows[at], last, level, sampling)
  })
  structure(c(join_factors(parts, eras, fit, rows, level), list(
    series = series_names(fit), model = names(average$fits)[number],
    legend = data_legend(fit$data),
    intervention = if (!is.null(start)) row_times(fit, start)
  )), class = "sgdlm_factors")
}

#' The tables of factors at rows that share one graph
#' @param anchor Integer: the row at which founders are chosen.
#' @noRd
era_factors <- function(fit, rows, anchor, level, sampling) {
  sets <- factor_sets(fit$model)
  check_factor_work(fit, sets, rows, anchor, sampling)
  references <- factor_references(fit, sets, rows, anchor, sampling$runtime)
  component <- strong_components(model_parents(fit$model))
  by_row <- if (length(sets) > 0) {
    map_with_progress(seq_along(rows), function(i) {
      c(
        factor_summary(fit, rows[i], sets, references$by_row[[i]], level, sampling),
        factor_moments(fit, rows[i], sets, references$by_row[[i]], component)
      )
    }, sampling$runtime)
  }
  factor_tables(by_row, fit, sets, references$founder, rows, level)
}

#' @export
print.sgdlm_factors <- function(x, ...) {
  cat(
    counted(nrow(x$sets), "factor"), " of ", counted(length(x$series), "series", "series"),
    ", from ", counted(length(unique(x$sets$set)), "common parental set"), "\n",
    sep = ""
  )
  if (nrow(x$shares) > 0) {
    times <- dimnames(x$variance)[[3]]
    cat(counted(length(times), "time"), "; median shares (%) at ", rev(times)[1], ":\n", sep = "")
    last <- !duplicated(x$shares$factor, fromLast = TRUE)
    shown <- cbind(x$sets, share = round(x$shares$estimate[last], 1))
    long <- nchar(shown$parents) > 45
    shown$parents[long] <- paste0(strtrim(shown$parents[long], 42), "...")
    print_table(shown)
  }
  invisible(x)
}

# One set's decomposition cannot be interrupted, so its shorter side is limited too.
factor_limits <- list(side = 1000, operations = 1e13)

#' Refuse work that is too long or too large, before starting any
#' @noRd
check_factor_work <- function(fit, sets, rows, anchor, sampling) {
  side <- pmin(set_sizes(sets, "children"), set_sizes(sets, "parents"))
  both <- as.double(set_sizes(sets, "children") + set_sizes(sets, "parents"))
  if (any(side > factor_limits$side)) {
    stop_sgdlm(
      "A common parental set has at least ", max(side), " parents and as many children, above the ",
      "limit of ", factor_limits$side, ". Remove edges from `graph` so that it splits.",
      class = "limit"
    )
  }
  q <- length(fit$model$dim) * (length(sets) > 0)
  decompositions <- as.double(sampling$draws) * length(rows) + diff(range(rows, anchor))
  operations <- 10 * sum(side^2 * both) * decompositions + 10 * q^3 * length(rows)
  if (operations > factor_limits$operations) {
    stop_sgdlm(
      "Factors at ", counted(length(rows), "time"), " with ", counted(sampling$draws, "draw"),
      " would be ", format(signif(operations / factor_limits$operations, 2), big.mark = ","),
      " times the most work allowed. Choose fewer times with `time`, or lower `draws`.",
      class = "limit"
    )
  }
  count <- as.double(sum(set_ranks(sets)))
  entries <- sum(side * both)
  check_memory(
    length(rows) * (2 * count * (count + q) + 7 * entries) + 3 * count * sampling$draws +
      (64 + 8 * sampling$runtime$threads) * entries,
    "These factors", "Choose fewer times with `time`, lower `draws`"
  )
}

#' Decompose draws of Gamma
#' @param tables From `posterior_draws()`: those of the children and of any missing parents.
#' @param observed Numbers, per series; `NA` where the tables hold the values.
#' @param scores List of matrices: the reference of each set.
#' @return A list, with factors in the order of `scores`: `samples`, a matrix of draws by the paths,
#'   singular values and shares; and `means`, each factor's mean loadings and then scores.
#' @noRd
decompose_draws <- function(tables, observed, sets, scores, draws, runtime) {
  job <- list(
    tables = tables, observed = observed, sets = sets, references = scores, draws = draws,
    control = silent(runtime)
  )
  run_core(.Call(C_factors, job))
}

#' The posterior of the factors at one row
#' @param references One for each set, from `factor_references()`.
#' @return A list of `bounds` and `means`, laid out as by `decompose_draws()` in the factors' order.
#' @noRd
factor_summary <- function(fit, row, sets, references, level, sampling) {
  observed <- fit$data$values[row, ]
  wanted <- lapply(sets, function(set) c(set$children, set$parents[is.na(observed[set$parents])]))
  tables <- posterior_draws(fit, row, unique(unlist(wanted)), sampling)
  scores <- lapply(references, `[[`, "scores")
  out <- decompose_draws(tables, observed, sets, scores, sampling$draws, sampling$runtime)
  bounds <- column_quantiles(out$samples, interval_probabilities(level), sampling$runtime$threads)
  ranks <- set_ranks(sets)
  order <- unlist(lapply(references, `[[`, "order")) + rep.int(cumsum(ranks) - ranks, ranks)
  width <- rep.int(set_sizes(sets, "children") + set_sizes(sets, "parents"), ranks)
  list(
    bounds = bounds[order + rep(0:2 * sum(ranks), each = sum(ranks)), ],
    means = out$means[sequence(width, (cumsum(width) - width + 1L)[order])]
  )
}

#' V(eta) and C(eta, nu) at the posterior means
#' @noRd
factor_moments <- function(fit, row, sets, references, component) {
  point <- plug_in(fit, row)
  inverse <- system_inverse(fit, row, point, component)
  # How each factor responds to each residual: D S (I - Gamma)^-1.
  response <- do.call(rbind, Map(function(set, reference) {
    weighted <- reference$d * crossprod(reference$scores, inverse[set$parents, , drop = FALSE])
    weighted[reference$order, , drop = FALSE]
  }, sets, references))
  variance <- rep(point$variance, each = nrow(response))
  list(variance = tcrossprod(response * sqrt(variance)), residual_covariance = response * variance)
}
