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
    `dimnames<-`(if (anyNA(longer)) replace(longer, is.na(longer), NA) else longer, dimnames(old))
  }
  data$original <- add(data$original, panel$values)
  own <- data$original_covariates
  given <- as.list(panel$covariates)[names(own)]
  if (!is.null(own)) data$original_covariates <- Map(add, own, given)
  if (!is.null(data$treatment)) {
    data$treatment <- add(data$treatment, read_treatment(panel, position, data, what))
  }
  data
}

#' Whether each cell is treated
#' @param panel A panel whose `treatment` holds flags, or each series' first treated time.
#' @param position Double: where its rows lie on the index of `data`.
#' @return A logical matrix, with `NA` where the panel does not say; or `NULL` if it says nothing.
#' @noRd
read_treatment <- function(panel, position, data, what) {
  what <- column_source(data$columns$treatment, what)
  given <- unclass(panel$treatment)
  distinct <- unique(given[!is.na(given)])
  flags <- c("0", "1", "false", "true", "no", "yes", "f", "t", "n", "y")
  on <- match(tolower(distinct), flags) %% 2 == 0
  if (!anyNA(on)) {
    # Where only the treated cells are filled in, the blanks are untreated.
    treated <- if (all(on)) !is.na(given) else on[match(given, distinct)]
    return(if (!is.null(given)) matrix(treated[panel$cells], nrow(panel$cells)))
  }
  vapply(seq_len(ncol(panel$cells)), function(j) {
    first <- like_times(unique(given[panel$cells[, j]]), panel$treatment)
    first <- take_times(first, !is_never(first) & unclass(first) != 0)
    if (length(first) > 1) {
      stop_sgdlm(
        what, " holds ", enumerate(label_times(first), 3), " for series ",
        quoted(colnames(panel$values)[j]), ". It must hold 0 and 1, FALSE and TRUE, or each ",
        "series' first treated time.", class = "treatment"
      )
    }
    start <- if (length(first) == 1) own_positions(first, data$index, what) else Inf
    position >= start - data$index$tolerance
  }, logical(length(position)))
}

# Fill each covariate's gaps with its series' last known value, or else its first.
carry_covariates <- function(data, what) {
  for (name in names(data$original_covariates)) {
    cells <- data$original_covariates[[name]]
    tell <- function(signal, bad, ...) {
      place <- paste0("In ", what, ", covariate ", quoted(name), " of ", first_cell(data, bad))
      if (any(bad)) signal(place, " is ", ..., class = "covariate")
    }
    tell(stop_sgdlm, is.infinite(cells), "infinite.")
    needed <- is.na(cells) & !is.na(data$original)
    stand_in <- " in all). The series' last known value stands in, or else its first."
    tell(note_sgdlm, needed, "missing (", counted(sum(needed), "value"), stand_in)
    for (j in which(colSums(is.na(cells)) > 0)) {
      cells[, j] <- c(stats::na.omit(cells[, j]), 0)[pmax(cumsum(!is.na(cells[, j])), 1)]
    }
    data$original_covariates[[name]] <- cells
  }
  data
}
