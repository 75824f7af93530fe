# What the data's treatment column and covariates mean for a study.

#' Settle who is treated and when, from the arguments and the data's treatment column
#' @inheritParams counterfactual
#' @return A list of `intervention`, `treated` and `controls`, with no never-treated series in the
#'   first.
#' @noRd
stated_roles <- function(data, intervention, treated, controls) {
  series <- colnames(data$values)
  start <- treatment_rows(data)
  marked <- series[!is.na(start)]
  if (is.null(intervention)) {
    treated <- column_treated(data, start, treated, controls)
    intervention <- lapply(rlang::set_names(start, series)[treated], take_times, time = data$time)
  } else if (!is.null(names(intervention))) {
    match_names(names(intervention), series, "intervention")
    never <- vapply(unclass(intervention), function(time) all(is_never(time)), NA)
    if (all(never)) {
      stop_sgdlm("No series is treated: `intervention` holds no time.", class = "time")
    }
    if (any(never)) intervention <- intervention[!never]
  } else if (is.null(treated) && is.null(controls) && length(marked) > 0) {
    treated <- marked
  }
  # A series that the column marks as treated is no control, even if this study is not about it.
  studied <- as_names(treated %||% names(intervention))
  if (is.null(controls) && !all(marked %in% studied)) {
    controls <- setdiff(series, c(marked, studied))
  }
  list(intervention = intervention, treated = treated, controls = controls)
}

#' The names of the treated series, when the treatment column gives their times
#' @param start Integer, per series: the first treated row, or `NA`.
#' @noRd
column_treated <- function(data, start, treated, controls) {
  if (is.null(data$treatment)) {
    stop_sgdlm(
      "`intervention` must give the first treated time, unless the data have a `treatment` column."
    )
  }
  series <- colnames(data$values)
  column <- paste("The treatment column", quoted(data$columns$treatment))
  refuse <- function(...) stop_sgdlm(column, ..., class = "treatment")
  chosen <- if (is.null(treated)) which(!is.na(start)) else match_names(treated, series, "treated")
  if (is.null(treated)) chosen <- setdiff(chosen, match_names(controls, series, "controls"))
  if (length(chosen) == 0) refuse(" marks no series as treated.")
  if (anyNA(start[chosen])) {
    refuse(" never marks ", quoted(series[chosen][is.na(start[chosen])]), ".")
  }
  check_lasting(data, chosen, start)
  always <- Filter(function(j) all(is.na(data$original[seq_len(start[j] - 1), j])), chosen)
  if (length(always) > 0) {
    why <- paste0(" marks ", quoted(series[always]), " as treated from the start")
    if (!is.null(treated) || length(always) == length(chosen)) {
      refuse(why, ". If it marks only the treated group, give the time as `intervention`.")
    }
    remedy <- "If they were never treated, give NA or Inf as their first treated time."
    note_sgdlm(column, why, ". Such series are left out. ", remedy, class = "treatment")
  }
  series[setdiff(chosen, always)]
}

#' Refuse treatment that switches off again
#' @param chosen Integer: the series to check.
#' @noRd
check_lasting <- function(data, chosen, start) {
  for (j in chosen) {
    off <- which(!data$treatment[, j] & seq_along(data$time) > start[j])[1]
    if (!is.na(off)) {
      name <- quoted(colnames(data$values)[j])
      times <- time_labels(data, c(start[j], off - 1L, off))
      stop_sgdlm(
        "The treatment of series ", name, " switches off again at ", times[3], ". An effect may ",
        "outlast its cause, so a study counts every time from the first treated one. To accept ",
        "that, give `intervention = c(", name, " = ", quoted(times[1]), ")`; then `window = c(",
        quoted(times[1:2]), ")` in summary() gives the effect while the treatment ran.",
        class = "treatment"
      )
    }
  }
}

#' Refuse new rows whose treatment column is at odds with a study
#' @param data The study's data with those rows added.
#' @noRd
check_new_treatment <- function(data, study) {
  before <- treatment_rows(study$data)
  newly <- is.na(study$start) & is.na(before) & !is.na(treatment_rows(data))
  if (any(newly)) {
    stop_sgdlm(
      "`newdata` marks the control ", quoted(colnames(data$values)[newly]), " as treated. Run ",
      "counterfactual() again on all the data.",
      class = "treatment"
    )
  }
  lasting <- function(j) all(study$data$treatment[post_rows(study, j), j], na.rm = TRUE)
  check_lasting(data, Filter(lasting, which(before == study$start)), before)
}

warn_covariates <- function(data) {
  if (!is.null(data$covariates)) {
    warn_sgdlm(
      "The counterfactual takes the covariate ", quoted(names(data$covariates)), " as observed. ",
      "If the intervention moved a covariate, that takes part of the effect with it: leave it out.",
      class = "covariates"
    )
  }
}
