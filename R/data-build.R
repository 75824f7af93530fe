# From a panel to an sgdlm_data.

#' Any `data` argument as an `sgdlm_data`
#' @param x The user's value.
#' @param arg String: the argument's name.
#' @noRd
as_sgdlm_data <- function(x, arg = "data") {
  if (inherits(x, "sgdlm_data")) {
    return(check_data(x, arg))
  }
  data <- build_data(read_panel(x, reading(arg)), "none", ticked(arg))
  check_variation(data, ticked(arg), note = FALSE)
}

build_data <- function(panel, transform, what) {
  n <- nrow(panel$values)
  if (n < 2) stop_sgdlm(what, " has only one time. Did a reader stop at an empty line?")
  stamps <- panel$stamps %||% list(unit = "number", at = as.double(seq_len(n)), time = seq_len(n))
  found <- infer_index(stamps)
  none <- panel$values[0, , drop = FALSE]
  data <- new_object(list(
    values = none, original = none, time = found$index$prototype, transform = transform,
    frequency = max(c(panel$frequency, index_periods(found$index), 1)[1], 1), dropped = 0L,
    position = double(), index = found$index, columns = panel$columns,
    source = if (is.null(panel$stamps)) "count" else if (is.null(stamps$step)) "times" else "ts"
  ), "sgdlm_data")
  if (!is.null(panel$treatment)) data$treatment <- none > 0
  for (name in names(panel$covariates)) data$original_covariates[[name]] <- none
  data <- add_panel(data, panel, stamps$time, found$at, what)
  data <- apply_transform(carry_covariates(data, what), what)
  note_uneven(data, what)
  if ("s" %in% date_fields(data$index)) {
    note_sgdlm(
      "The times of ", what, " are read as a spreadsheet's dates, with ", stamps$time[1], " for ",
      format(.Date(stamps$at[1])), ". If they are counts, start at 1.", class = "serial_dates"
    )
  }
  note_misspellings(data$original, what)
  note_missing(data, data$position %in% found$at, what)
  data
}

#' Put a panel's original cells after the data's, with blanks for any periods skipped
#' @param time,position The panel's times, and where they lie on the data's index.
#' @noRd
add_panel <- function(data, panel, time, position, what) {
  data[c("time", "position")] <- list(join_times(data$time, time), c(data$position, position))
  data <- fill_periods(data, what)
  rows <- match(data$position, position)
  columns <- match(colnames(data$original), colnames(panel$values))
  add <- function(old, cells) {
    longer <- cells[rows, columns, drop = FALSE] %||% array(NA, c(length(rows), ncol(old)))
    longer[seq_len(nrow(old)), ] <- old
    if (anyNA(longer)) longer[is.nan(longer)] <- NA
    `dimnames<-`(longer, dimnames(old))
  }
  data$original <- add(data$original, panel$values)
  own <- data$original_covariates
  for (k in names(own)) data$original_covariates[[k]] <- add(own[[k]], panel$covariates[[k]])
  if (!is.null(data$treatment)) {
    data$treatment <- add(data$treatment, read_treatment(panel, position, data, what))
  }
  data
}
