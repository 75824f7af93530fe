#' Draws for the posterior package
#'
#' Methods for [posterior::as_draws()]. `as_draws_df()` and the other formats take
#' the same arguments. The draws have equal weights. Some repeat, where
#' they were resampled, and they are not a Markov chain, so convergence
#' diagnostics do not apply.
#'
#' @param x An [sgdlm()] fit, an [sgdlm_bma()], a [counterfactual()] or a
#'   forecast.
#' @inheritParams states
#' @param series Names of series; by default all, or all that are treated.
#' @inheritParams sgdlm
#' @param type `"counterfactual"` for the paths themselves, or a type of effect
#'   other than `"mean"`; see [causal_effects()].
#' @inheritParams causal_effects
#' @param ... Unused.
#' @return A `draws_matrix`. A fit's variables are `coef[series,term]` and
#'   `sigma[series]` at one time; a counterfactual's are `effect[series,time]` or
#'   `counterfactual[series,time]`; a forecast's are `forecast[series,time]`.
#' @examplesIf requireNamespace("posterior", quietly = TRUE)
#' fit <- sgdlm(cbind(mdeaths, fdeaths), list(fdeaths = "mdeaths"))
#' posterior::as_draws(fit, draws = 1000, seed = 1)
#' @name sgdlm_draws
NULL

# The linter cannot see a generic that belongs to a suggested package.
# nolint start: object_name_linter, object_length_linter.

#' @rdname sgdlm_draws
#' @exportS3Method posterior::as_draws
as_draws.sgdlm <- function(x, time = NULL, series = NULL, draws = 10000, seed = NULL,
                           threads = getOption("sgdlm.threads", 1), ...) {
  warn_dots(...)
  average <- as_average(x)
  sampling <- new_sampling(draws, seed, threads)
  row <- fit_row(average$fits[[1]], time)
  posterior::as_draws_matrix(
    parameter_draws(average, row, chosen_series(average$fits[[1]], series), sampling)
  )
}

#' @exportS3Method posterior::as_draws
as_draws.sgdlm_bma <- as_draws.sgdlm

#' @rdname sgdlm_draws
#' @exportS3Method posterior::as_draws
as_draws.sgdlm_counterfactual <- function(x, type = "pointwise", scale = c("model", "original"),
                                          series = NULL, pool = FALSE, ...) {
  warn_dots(...)
  x <- check_study(x)
  type <- check_choice(type, c(setdiff(effect_types, "mean"), "counterfactual"), "type")
  sets <- outcome_sets(x, chosen_treated(x, series), check_scale(scale), check_flag(pool, "pool"))
  posterior::as_draws_matrix(do.call(cbind, lapply(sets, function(set) {
    outcomes <- set()
    paths <- type == "counterfactual"
    draws <- if (paths) outcomes$draws else effect_draws(accumulate(outcomes, type), type)
    colnames(draws) <- indexed(
      if (paths) type else "effect", outcomes$name, time_labels(x$data, outcomes$rows)
    )
    draws
  })))
}

#' @rdname sgdlm_draws
#' @exportS3Method posterior::as_draws
as_draws.sgdlm_forecast <- function(x, ...) {
  warn_dots(...)
  paths <- forecast_draws(x)
  labels <- indexed(
    "forecast", rep(dimnames(paths)$series, each = ncol(paths)), dimnames(paths)$time
  )
  posterior::as_draws_matrix(matrix(paths, nrow(paths), dimnames = list(NULL, labels)))
}

# nolint end

#' A method for another of posterior's formats, whose default would drop the arguments
#' @param format String: the name of the generic.
#' @noRd
#' @evalNamespace sprintf(
#'   "S3method(posterior::as_draws_%1$s,%2$s,draws_as_%1$s)",
#'   rep(c("array", "df", "list", "matrix", "rvars"), each = 4),
#'   c("sgdlm", "sgdlm_bma", "sgdlm_counterfactual", "sgdlm_forecast")
#' )
format_method <- function(format) {
  force(format)
  function(x, ...) getExportedValue("posterior", format)(posterior::as_draws(x, ...))
}

draws_as_array <- format_method("as_draws_array")
draws_as_df <- format_method("as_draws_df")
draws_as_list <- format_method("as_draws_list")
draws_as_matrix <- format_method("as_draws_matrix")
draws_as_rvars <- format_method("as_draws_rvars")

indexed <- function(name, ...) {
  sprintf("%s[%s]", name, paste(..., sep = ","))
}

#' Coefficients, zero in the models that lack them, and residual standard deviations
#' @return A matrix of draws with named columns.
#' @noRd
parameter_draws <- function(average, row, wanted, sampling) {
  series <- series_names(average$fits[[1]])
  average <- average_at(average, row)
  terms <- all_terms(average)
  wanted <- sort(wanted)
  shown <- which(terms$table$series %in% series[wanted])
  check_memory(
    as.double(sampling$draws) * length(shown), "These draws",
    "Lower `draws` or ask for fewer series"
  )
  average$fits <- Map(replace, average$fits, "positions", lapply(terms$positions, list))
  draws <- mix_draws(average, weights_after(average, row), sampling$draws, function(fit, count) {
    tables <- posterior_draws(fit, row, wanted, sampling, count)
    coefficients <- matrix(0, count, length(shown))
    present <- stats::na.omit(match(fit$positions, shown))
    coefficients[, present] <- unlist(lapply(wanted, function(j) {
      tables[[j]][, seq_len(fit$model$dim[j])]
    }))
    cbind(coefficients, 1 / sqrt(extra_draws(tables, wanted, "precision")))
  })
  colnames(draws) <- make.unique(c(
    indexed("coef", terms$table$series[shown], terms$table$term[shown]),
    indexed("sigma", series[wanted])
  ))
  draws
}
