# The numbers themselves: checks and transforms.

#' Check the original values from a row on, and put them on the model's scale
#' @param data An `sgdlm_data`.
#' @param from Integer: the first row to transform.
#' @noRd
transform_rows <- function(data, from, arg) {
  rows <- from:length(data$time)
  logged <- is_logged(data)
  check_values(data, rows, logged, arg)
  values <- differenced(data, data$original, rows, if (logged) log else identity)
  values <- inner_values(nan_as_na(values), data)
  if (from == 1) data$values <- values else data$values[rows, ] <- values
  transform_covariates(data, rows)
}

# Covariates are differenced with the data, but never logged.
transform_covariates <- function(data, rows) {
  for (name in names(data$covariates)) {
    given <- data$original_covariates[[name]]
    data$covariates[[name]][rows, ] <- differenced(data, given, rows, first = 1)
  }
  data
}

#' Some rows of cells, or their changes if the data are differenced
#' @param first The row that stands before the first.
#' @noRd
differenced <- function(data, cells, rows, fun = identity, first = NA) {
  now <- fun(last_rows(cells, rows))
  if (!is_differenced(data)) {
    return(now)
  }
  now - fun(cells[replace(rows - 1L, rows == 1, first), , drop = FALSE])
}

# All the rows are taken without a copy.
last_rows <- function(cells, rows) {
  if (rows[1] == 1) cells else cells[rows, , drop = FALSE]
}

nan_as_na <- function(x) {
  if (anyNA(x)) x[is.na(x)] <- NA
  x
}

#' The first of some cells, to start a message
#' @param cells Logical matrix, for these `rows` of the data.
#' @noRd
first_cell <- function(data, cells, rows) {
  at <- arrayInd(which(cells)[1], dim(cells))
  paste("series", quoted(colnames(data$original)[at[2]]), "at time", time_labels(data, rows[at[1]]))
}

check_values <- function(data, rows, logged, arg) {
  values <- last_rows(data$original, rows)
  refuse <- function(bad, why) {
    others <- sum(bad, na.rm = TRUE) - 1
    stop_sgdlm(
      "In `", arg, "`, ", first_cell(data, bad, rows), " is ", format(values[which(bad)[1]]), why,
      if (others > 0) paste0(" The same goes for ", counted(others, "other value"), "."),
      class = "value"
    )
  }
  lowest <- min(values, Inf, na.rm = TRUE)
  # Beyond this, squares overflow.
  largest <- 1e150
  if (max(values, -lowest, na.rm = TRUE) > largest) {
    refuse(abs(values) > largest, ", which is too large to model. Use NA for an unknown value.")
  }
  if (logged && lowest <= 0) {
    refuse(values <= 0, paste0(", but ", quoted(data$transform), " needs values above 0."))
  }
}

#' Which columns are wholly missing, or constant but for rounding error
#' @noRd
flat_series <- function(values) {
  differs <- function(x, y) abs(x - y) > 1e-12 * abs(x)
  # The last two rows clear most series without a pass over all the data.
  flat <- !differs(values[nrow(values), ], values[max(nrow(values) - 1, 1), ]) %in% TRUE
  flat[flat] <- vapply(which(flat), function(j) {
    x <- values[!is.na(values[, j]), j]
    length(x) == 0 || !differs(min(x), max(x))
  }, NA)
  flat
}

#' Refuse data in which nothing varies
#' @param note Flag: whether to name the series that do not vary when others do.
#' @noRd
check_variation <- function(data, arg, note) {
  flat <- flat_series(data$values)
  if (all(flat) || (note && any(flat))) {
    (if (all(flat)) stop_sgdlm else note_sgdlm)(
      "In `", arg, "`, series ", quoted(colnames(data$values)[flat]),
      if (sum(flat) == 1) " is" else " are", " constant or wholly missing",
      if (data$transform != "none") paste(" after the transform", quoted(data$transform)),
      ". Such a series cannot be modelled, or serve as a control.",
      class = "constant"
    )
  }
}

#' @param skipped Integer: rows that already have a note of their own.
#' @noRd
note_missing <- function(data, skipped, arg) {
  if (!anyNA(data$original)) {
    return(invisible())
  }
  missing <- is.na(data$original)
  missing[skipped, ] <- FALSE
  if (any(missing)) {
    note_sgdlm(
      "`", arg, "` has ", counted(sum(missing), "missing value"), ", in series ",
      quoted(colnames(missing)[colSums(missing) > 0]), ". The first is in ",
      first_cell(data, missing, seq_along(data$time)), ".",
      class = "missing"
    )
  }
}
