# Which series are treated, and from when.

# Modelled, observed times that a treated series needs before its intervention.
min_pre_period <- 4L

#' @inheritParams counterfactual
#' @return A list: `kept`, the positions of the series in the study, and for each of them `start`,
#'   its first treated row or `NA`.
#' @noRd
assign_roles <- function(data, intervention, treated, controls) {
  series <- colnames(data$values)
  stated <- stated_roles(data, intervention, treated, controls)
  treated <- stated$treated
  controls <- stated$controls
  rows <- time_rows(data, stated$intervention, "intervention", "next")
  dated <- if (!is.null(names(rows))) match_names(names(rows), series, "intervention")
  control_at <- if (!is.null(controls)) match_names(controls, series, "controls")
  treated_at <- if (!is.null(treated)) match_names(treated, series, "treated") else dated
  if (is.null(treated_at) && is.null(control_at)) {
    stop_sgdlm("Give `treated` or `controls`, or name the treated series in `intervention`.")
  }
  treated_at <- unique(treated_at %||% setdiff(seq_along(series), control_at))
  check_roles(treated_at, control_at, series)
  check_dates(rows, dated, treated_at, series)
  start <- rep(NA_integer_, length(series))
  start[dated %||% treated_at] <- rows
  kept <- if (is.null(control_at)) seq_along(series) else sort(unique(c(treated_at, control_at)))
  list(kept = kept, start = start[kept])
}

check_roles <- function(treated, controls, series) {
  both <- intersect(treated, controls)
  if (length(both) > 0) {
    stop_sgdlm(
      "Series ", quoted(series[both]), " cannot be both `treated` and among the `controls`."
    )
  }
  if (length(treated) == 0) stop_sgdlm("No series is treated. Check `treated` and `controls`.")
}

check_dates <- function(rows, dated, treated, series) {
  if (is.null(dated) && length(rows) != 1) {
    stop_sgdlm("`intervention` has ", length(rows), " times. Give one, or name them by series.")
  }
  odd <- c(dated[duplicated(dated)], setdiff(dated, treated), setdiff(treated, dated))
  if (!is.null(dated) && length(odd) > 0) {
    stop_sgdlm(
      "`intervention` must have one time for each treated series and no other, but does not for ",
      quoted(series[odd]), "."
    )
  }
}

#' Refuse a treated series with too little to learn from
#' @param lags Integer: the rows that lags use up.
#' @noRd
check_pre_period <- function(data, start, lags) {
  first <- first_modelled(data, lags)
  for (j in which(!is.na(start))) {
    before <- data$values[seq_len(start[j] - 1), j]
    usable <- sum(!is.na(before[seq_along(before) >= first]))
    name <- quoted(colnames(data$values)[j])
    if (usable < min_pre_period) {
      stop_sgdlm(
        "Series ", name, " has too short a pre-period for an `intervention` at ",
        time_labels(data, start[j]), ": ", counted(usable, "usable time"), ". The minimum is ",
        min_pre_period,
        if (first > 1) paste(", after the", first - 1, "that differences and lags use up"), ".",
        class = "time"
      )
    }
    if (!varies(before)) {
      stop_sgdlm("Series ", name, " is constant before its `intervention`.", class = "constant")
    }
  }
}

note_unobserved <- function(study) {
  gaps <- Filter(function(j) {
    anyNA(study$data$values[post_rows(study, j), j])
  }, treated_series(study))
  if (length(gaps) > 0) {
    note_sgdlm(
      "Treated series ", quoted(colnames(study$data$values)[gaps]), " has missing outcomes after ",
      "the intervention. The counterfactual stands there; totals and averages skip those times.",
      class = "missing"
    )
  }
}
