# Cleans the data of a study: finds faults, decides what to do about each, and does it. The search
# never sees a treated series from its intervention on, and nothing there is altered.

# A faulty control is left out whole while at least this many sound ones remain.
enough_controls <- 3L

#' @param start Integer, per series: the first treated row, or `NA` for a control.
#' @param rules From `cleaning_rules()`.
#' @param specs List of aligned specifications, or `NULL`.
#' @return A list of the cleaned `data`, its `start`, and the `record` that a study keeps: the
#'   `data` and `start` as given, the `rules` and the table of `findings`.
#' @noRd
clean_study <- function(data, start, rules, specs = NULL) {
  if (is.null(rules)) {
    return(list(data = data, start = start))
  }
  hidden <- hide_treated(data, start)
  check_pre_period(hidden, start, 0L)
  faults <- find_faults(hidden, start, rules$checked, specs)
  faults <- choose_actions(faults, hidden$original, start, rules$needed)
  record <- list(data = data, start = start, rules = rules, findings = findings_table(faults, data))
  if (length(faults) > 0) {
    kept <- setdiff(seq_along(start), fault_columns(faults, "left out"))
    data$original <- mend_faults(data$original, faults)
    data <- apply_transform(select_series(data, kept), "`data`")
    start <- start[kept]
  }
  list(data = data, start = start, record = record)
}

#' @param clean The user's value.
#' @param series Character: the names of the study's series.
#' @param settings As in `run_study()`.
#' @return `NULL` for no cleaning, or a list of two logicals per series: whether it is `checked`,
#'   and whether it is `needed`, because the model names it.
#' @noRd
cleaning_rules <- function(clean, series, settings) {
  clean <- clean %||% adds_to_defaults(settings)
  if (!is.logical(clean) || anyNA(clean) || (is.null(names(clean)) && length(clean) != 1)) {
    stop_sgdlm(
      "`clean` must be TRUE, FALSE, or such values named by series, as in c(",
      encodeString(series[1], quote = "\""), " = FALSE), not ", describe(clean), "."
    )
  }
  checked <- rep(!is.null(names(clean)) || clean, length(series))
  if (!is.null(names(clean))) checked[match_names(names(clean), series, "clean")] <- clean
  if (any(checked)) {
    needed <- !is.null(settings$graph) | series %in% spec_series(settings$specs)
    list(checked = checked, needed = needed)
  }
}

#' The series that some specifications single out, or take lags of
#' @noRd
spec_series <- function(specs) {
  unlist(lapply(specs, function(spec) {
    c(named_series(spec), lapply(part_values(spec$lags), `[[`, "series"))
  }))
}

#' @param data The data, with treated outcomes hidden.
#' @param checked Logical, per series.
#' @return A list of faults, from `new_fault()`.
#' @noRd
find_faults <- function(data, start, checked, specs) {
  y <- data$original
  treated <- which(!is.na(start))
  before <- seq_len(min(start[treated]) - 1)
  flat <- flat_series(data$values[seq_len(max(start[treated]) - 1), , drop = FALSE])
  faults <- lapply(which(flat & is.na(start) & checked), new_fault, integer(), "constant")
  # A total holds treated outcomes, so it must be gone before the other series are compared.
  totals <- function(rows) find_totals(y[rows, , drop = FALSE], treated)
  cells <- function(faults) {
    y[, fault_columns(faults)] <- NA
    find_cell_faults(y, seasonal_cycles(data))
  }
  faults <- c(faults, totals(before))
  found <- cells(faults)
  shares <- find_shares(y[before, !seq_along(start) %in% fault_columns(faults), drop = FALSE])
  shares <- if (shares) list(new_fault(treated[1], integer(), "shares"))
  spoilt <- unlist(lapply(found, `[[`, "rows"))
  if (any(spoilt %in% before)) {
    # A wild cell can hide an identity.
    masked <- totals(setdiff(before, spoilt))
    masked <- masked[!fault_columns(masked) %in% fault_columns(faults)]
    if (length(masked) > 0) {
      faults <- c(faults, masked)
      found <- cells(faults)
    }
  }
  found <- Filter(function(fault) !is_explained(fault, data, specs), found)
  faults <- c(faults, without_habits(found, y, treated), shares)
  unname(faults[checked[fault_columns(faults)]])
}

seasonal_cycles <- function(data) {
  cycles <- c(data$frequency, seasonal_periods(data, 2 * nrow(data$values)))
  unique(cycles[cycles > 1])
}

#' Faults less the outages of treated series that have many. Those would go on after the
#' intervention, so the counterfactual must allow for them.
#' @noRd
without_habits <- function(faults, y, treated) {
  outage <- vapply(faults, function(fault) fault$problem == "outage", NA)
  columns <- fault_columns(faults)
  often <- tabulate(columns[outage], ncol(y)) > pmax(3, colSums(!is.na(y)) / 25)
  faults[!(outage & columns %in% treated & often[columns])]
}

#' Whether one of a series' regressors makes a rare move where the fault begins, as for a holiday
#' @noRd
is_explained <- function(fault, data, specs) {
  name <- colnames(data$values)[fault$column]
  regressors <- do.call(cbind, c(
    lapply(specs, function(spec) part_for(spec$xreg, name)),
    list(series_covariates(data, fault$column))
  ))
  if (fault$problem == "code" || length(regressors) == 0) {
    return(FALSE)
  }
  moves <- abs(diff(regressors))
  row <- if (fault$rows[1] > 1) fault$rows[1] - 1 else min(max(fault$rows), nrow(moves))
  any(moves[row, ] > 4 * column_quantiles(moves, 0.75, 1L), na.rm = TRUE)
}

#' Give each fault its `action`, and the rows that this `changes`
#' @param y Matrix: the original values, with treated outcomes hidden.
#' @param needed Logical, per series: whether it must stay in the study.
#' @noRd
choose_actions <- function(faults, y, start, needed) {
  lasting <- Filter(function(fault) !fault$problem %in% c("wild", "code", "outage", "unit"), faults)
  sound <- setdiff(which(is.na(start)), fault_columns(lasting))
  faults <- lapply(faults, function(fault) {
    j <- fault$column
    before <- which(!is.na(y[seq_len(max(start, na.rm = TRUE) - 1), j]))
    c(fault, if (is.na(start[j])) {
      control_action(fault, before, !needed[j], length(sound) >= enough_controls)
    } else {
      treated_action(fault, before)
    })
  })
  gone <- fault_columns(faults, "left out")
  faults <- Filter(function(fault) fault$action == "left out" || !fault$column %in% gone, faults)
  faults[order(fault_columns(faults), vapply(faults, function(fault) fault$rows[1], 0))]
}

#' @param before Integer: the rows that the series has before the intervention.
#' @param optional,spare Logical: whether the model allows it to go, and enough others remain.
#' @noRd
control_action <- function(fault, before, optional, spare) {
  early <- early_stretch(fault, before)
  if (fault$problem %in% c("constant", "total")) {
    list(action = if (optional) "left out" else "kept")
  } else if (fault$problem == "unit") {
    list(action = "rescaled", changes = fault$rows, by = 1 / fault$factor)
  } else if (length(early) > 0) {
    list(action = "set missing", changes = early)
  } else if (optional && (sum(!before %in% fault$rows) < min_pre_period ||
                            spare && fault$problem %in% c("opens", "closes", "break"))) {
    list(action = "left out")
  } else {
    list(action = "set missing", changes = fault$rows)
  }
}

#' A treated series keeps the unit and level that it has at its intervention
#' @noRd
treated_action <- function(fault, before) {
  if (fault$problem == "unit") {
    return(list(action = "rescaled", changes = seq_len(fault$rows[1] - 1), by = fault$factor))
  }
  rows <- switch(fault$problem,
    "break" = early_stretch(fault, before),
    closes = if (length(fault$rows) <= length(before) / 4) fault$rows,
    fault$rows
  )
  if (length(rows) > 0 && sum(!before %in% rows) >= min_pre_period) {
    list(action = "set missing", changes = rows)
  } else {
    list(action = "kept")
  }
}

#' The rows before a series opens or breaks, if most of its time before the intervention follows
#' @noRd
early_stretch <- function(fault, before) {
  rows <- switch(fault$problem, opens = fault$rows, "break" = seq_len(fault$rows[1] - 1))
  if (2 * sum(before %in% rows) <= length(before)) rows
}

mend_faults <- function(y, faults) {
  for (fault in faults) {
    y[fault$changes, fault$column] <- y[fault$changes, fault$column] * (fault[["by"]] %||% NA)
  }
  y
}

#' @return The table of findings that `?sgdlm_cleaning` describes.
#' @noRd
findings_table <- function(faults, data) {
  ends <- vapply(faults, function(fault) {
    range(fault$changes %||% if (length(fault$rows) > 0) fault$rows else c(1, length(data$time)))
  }, numeric(2))
  columns <- fault_columns(faults)
  first <- vapply(faults, function(fault) fault$rows[1], 0)
  timed_table(
    data,
    series = colnames(data$values)[columns], problem = vapply(faults, `[[`, "", "problem"),
    time = take_times(data$time, as.integer(first)), value = data$original[cbind(first, columns)],
    action = vapply(faults, `[[`, "", "action"), from = take_times(data$time, ends[1, ]),
    to = take_times(data$time, ends[2, ])
  )
}
