# Sets the real analysis against the placebos, in the `effects` table of placebo().

placebo_measures <- c(effect = "size", discount = "discount", counterfactual = "counterfactual")

#' The table, split by run and series
#' @noRd
placebo_runs <- function(effects) {
  unname(split(effects, cumsum(effects$step == 1)))
}

#' The placebo runs that a real series is compared with: its own in time, and all in space
#' @noRd
rival_runs <- function(runs, series, types = c("time", "space")) {
  Filter(function(run) {
    run$type[1] %in% types &&
      (run$series[1] == series || (run$type[1] == "space" && series != "pooled"))
  }, runs)
}

placebo_ranks <- function(effects) {
  runs <- placebo_runs(effects)
  real <- Filter(function(run) run$type[1] == "real", runs)
  cases <- expand.grid(
    type = setdiff(effects$type, "real"), run = seq_along(real), stringsAsFactors = FALSE
  )
  stack_tables(Map(function(run, type) {
    rivals <- rival_runs(runs, run$series[1], type)
    stronger <- vapply(rivals, function(rival) {
      step <- min(nrow(rival), nrow(run))
      c(rival[step, placebo_measures] >= run[step, placebo_measures])
    }, logical(3))
    rank <- 1 + rowSums(stronger, na.rm = TRUE)
    out_of <- 1 + rowSums(!is.na(stronger))
    new_table(
      series = run$series[1], type = type, measure = names(placebo_measures),
      rank = as.integer(rank), out_of = as.integer(out_of), p_value = rank / out_of
    )[out_of > 1, ]
  }, real[cases$run], cases$type))
}

placebo_alarms <- function(effects) {
  ends <- c(effects$step[-1] == 1, TRUE)
  last <- effects[ends & effects$type != "real" & effects$series != "pooled", ]
  stack_tables(lapply(split(last, factor(last$type, unique(last$type))), function(runs) {
    alarms <- cbind(runs$alarm, as.matrix(runs[comparisons]) > stats::qlogis(0.9))
    new_table(
      type = runs$type[1], measure = names(placebo_measures), runs = nrow(runs),
      share = colMeans(alarms, na.rm = TRUE)
    )
  }))
}

#' `placebo_p` for a table of `monitor()`
#'
#' The joint evidence of one treated series is set against single series, and that of several
#' against their own placebos in time.
#' @noRd
calibrate_monitor <- function(table, study, placebo, comparison, by_series) {
  runs <- placebo_runs(placebo$effects)
  treated <- series_names(study)[treated_series(study)]
  real <- Filter(function(run) run$type[1] == "real", runs)
  if (!identical(vapply(real, function(run) run$series[1], "")[seq_along(treated)], treated)) {
    stop_sgdlm("`placebo` was not made from `x`: their treated series differ.")
  }
  series <- if (by_series) table$series else if (length(treated) > 1) "pooled" else treated
  start <- if (by_series) study$start[match(series, series_names(study))] else post_rows(study)[1]
  step <- rep_len(post_rows(study), nrow(table)) - start + 1
  unlist(Map(function(name, step, evidence) {
    rivals <- if (isTRUE(step > 0)) {
      vapply(rival_runs(runs, name), function(run) run[[comparison]][step], 0)
    }
    if (all(is.na(rivals))) NA_real_ else mean(c(TRUE, rivals >= evidence), na.rm = TRUE)
  }, series, step, table$log_bayes_factor), use.names = FALSE)
}

comparisons <- c("discount", "counterfactual")
