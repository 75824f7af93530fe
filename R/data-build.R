# From a panel to an sgdlm_data.

#' Any `data` argument as an `sgdlm_data`
#' @param x The user's value.
#' @param arg String: the argument's name.
#' @noRd
as_sgdlm_data <- function(x, arg = "data") {
  if (inherits(x, "sgdlm_data")) {
    return(check_data(x, arg))
  }
  data <- build_data(read_panel(x, reading(arg)), "none", arg)
  check_variation(data, arg, note = FALSE)
  data
}

build_data <- function(panel, transform, arg) {
  n <- nrow(panel$values)
  if (n < 2) {
    stop_sgdlm("`", arg, "` has only one time, and needs two. Did a reader stop at an empty line?")
  }
  stamps <- panel$stamps %||% list(unit = "number", at = as.double(seq_len(n)), time = seq_len(n))
  found <- infer_index(stamps)
  grid <- fill_periods(stamps$time, found$at, found$index, ncol(panel$values), arg)
  blank <- array(NA_real_, c(length(grid$time), ncol(panel$values)), dimnames(panel$values))
  data <- new_object(list(
    values = blank, original = blank, time = grid$time, transform = transform,
    frequency = max(c(panel$frequency, index_periods(found$index), 1)[1], 1), dropped = 0L,
    position = grid$position, index = found$index, source = panel$source, columns = panel$columns
  ), "sgdlm_data")
  if (!is.null(panel$treatment)) data$treatment <- blank > 0
  for (name in names(panel$covariates)) {
    data$covariates[[name]] <- data$original_covariates[[name]] <- blank
  }
  data <- put_panel(data, panel, setdiff(seq_along(grid$time), grid$skipped), arg)
  data <- transform_rows(carry_covariates(data, 1, arg), 1, arg)
  note_spacing(grid, found$index, arg)
  note_misspellings(data$original, arg)
  note_missing(data, grid$skipped, arg)
  data
}

#' Write a panel's cells into some rows of the data
#' @noRd
put_panel <- function(data, panel, rows, arg) {
  columns <- match(colnames(panel$values), colnames(data$original))
  values <- nan_as_na(panel$values)
  whole <- length(rows) == length(data$time)
  if (whole) data$original <- values else data$original[rows, columns] <- values
  for (name in intersect(names(panel$covariates), names(data$covariates))) {
    data$original_covariates[[name]][rows, columns] <- panel$covariates[[name]]
  }
  if (!is.null(panel$treatment) && !is.null(data$treatment)) {
    what <- column_source(data$columns$treatment, arg)
    data$treatment[rows, columns] <- read_treatment(panel, data$position[rows], data$index, what)
  }
  data
}

#' Whether each cell is treated
#' @param panel A panel whose `treatment` holds flags, or each series' first treated time.
#' @param position Double: where its rows lie on the `index`.
#' @return A logical matrix, with `NA` where the panel does not say.
#' @noRd
read_treatment <- function(panel, position, index, what) {
  given <- unclass(panel$treatment)
  distinct <- unique(given[!is.na(given)])
  flags <- c("0", "1", "false", "true", "no", "yes", "f", "t", "n", "y")
  on <- match(tolower(distinct), flags) %% 2 == 0
  if (!anyNA(on)) {
    # Where only the treated cells are filled in, the blanks are untreated.
    treated <- if (all(on)) !is.na(given) else on[match(given, distinct)]
    return(matrix(treated[panel$cells], nrow(panel$cells)))
  }
  vapply(seq_len(ncol(panel$cells)), function(j) {
    rows <- panel$cells[!is.na(given[panel$cells[, j]]), j]
    first <- take_times(panel$treatment, rows[!duplicated(given[rows])])
    first <- take_times(first, !is_never(first) & unclass(first) != 0)
    if (length(first) > 1) {
      stop_sgdlm(
        what, " holds ", enumerate(format_times(first), 3), " for series ",
        quoted(colnames(panel$values)[j]), ". It must hold 0 and 1, FALSE and TRUE, or each ",
        "series' first treated time.",
        class = "treatment"
      )
    }
    start <- if (length(first) == 1) time_spans(read_times(first, what, index), index, what)$first
    position >= (start %||% Inf) - index$tolerance
  }, logical(length(position)))
}

#' Fill each covariate's gaps, from a row on, with its series' last known value, or else its first
#' @noRd
carry_covariates <- function(data, from, arg) {
  rows <- max(from - 1, 1):length(data$time)
  for (name in names(data$covariates)) {
    cells <- data$original_covariates[[name]][rows, , drop = FALSE]
    tell <- function(signal, bad, ...) {
      signal(
        "In `", arg, "`, covariate ", quoted(name), " of ", first_cell(data, bad, rows), ...,
        class = "covariate"
      )
    }
    if (any(is.infinite(cells))) tell(stop_sgdlm, is.infinite(cells), " is infinite.")
    needed <- is.na(cells) & !is.na(data$original[rows, , drop = FALSE])
    if (any(needed)) {
      tell(
        note_sgdlm, needed, " is missing (", counted(sum(needed), "value"), " in all). ",
        "The series' last known value stands in, or else its first."
      )
    }
    for (j in which(colSums(is.na(cells)) > 0)) {
      known <- which(!is.na(cells[, j]))
      cells[, j] <- c(cells[known, j], 0)[pmax(findInterval(seq_along(rows), known), 1)]
    }
    data$original_covariates[[name]][rows, ] <- cells
  }
  data
}
