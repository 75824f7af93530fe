# The numbers themselves: checks and transforms.

#' @param original Double matrix.
#' @param transform String: one of `transforms`.
#' @return A matrix of the same size, on the model's scale.
#' @noRd
transform_values <- function(original, transform) {
  values <- if (transform %in% c("log", "log_diff")) log(original) else original
  if (transform %in% c("diff", "log_diff")) {
    values <- values - values[c(NA, seq_len(nrow(values) - 1)), , drop = FALSE]
  }
  nan_as_na(values)
}

nan_as_na <- function(x) {
  if (anyNA(x)) x[is.na(x)] <- NA_real_
  x
}

#' Refuse values that cannot be modelled
#' @param original Double matrix with column names.
#' @param time,index The rows' times and their index.
#' @return `original`, with `NaN` as `NA`.
#' @noRd
check_values <- function(original, time, index, transform, arg) {
  refuse <- function(bad, why) {
    at <- arrayInd(which(bad)[1], dim(original))
    others <- sum(bad, na.rm = TRUE) - 1
    stop_sgdlm(
      cell_place(arg, colnames(original)[at[2]], label_times(take_times(time, at[1]), index)),
      " is ", format(original[at]), why,
      if (others > 0) paste0(" The same goes for ", counted(others, "other value"), "."),
      class = "value"
    )
  }
  lowest <- min(original, Inf, na.rm = TRUE)
  # Beyond this, squares overflow.
  largest <- 1e150
  if (max(original, -lowest, na.rm = TRUE) > largest) {
    refuse(abs(original) > largest, ", which is too large to model. Use NA for an unknown value.")
  }
  if (lowest <= 0 && transform %in% c("log", "log_diff")) {
    refuse(original <= 0, paste0(", but ", quoted(transform), " needs values above 0."))
  }
  nan_as_na(original)
}

check_variation <- function(data, arg) {
  values <- data$values
  n <- nrow(values)
  # The last two rows clear most series without a pass over all the data.
  cleared <- differs(values[n, ], values[max(n - 1, 1), ])
  suspects <- which(is.na(cleared) | !cleared)
  observed <- lapply(suspects, function(j) values[!is.na(values[, j]), j])
  refuse <- function(bad, one, many) {
    stop_sgdlm(
      "In `", arg, "`, series ", quoted(colnames(values)[suspects[bad]]),
      if (sum(bad) == 1) one else many,
      if (data$transform != "none") paste(" after the transform", quoted(data$transform)),
      ", so there is nothing to model. Leave ", if (sum(bad) == 1) "it" else "them", " out.",
      class = "constant"
    )
  }
  empty <- lengths(observed) == 0
  if (any(empty)) refuse(empty, " is wholly missing", " are wholly missing")
  single <- lengths(observed) == 1
  if (any(single)) refuse(single, " is constant (one value)", " are constant (one value each)")
  constant <- !vapply(observed, function(x) differs(min(x), max(x)), TRUE)
  if (any(constant)) refuse(constant, " is constant", " are constant")
}

# By more than rounding error, at any scale.
differs <- function(x, y) {
  abs(x - y) > 1e-12 * abs(x)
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
    first <- arrayInd(which.max(missing), dim(missing))
    note_sgdlm(
      "`", arg, "` has ", counted(sum(missing), "missing value"), ", in series ",
      quoted(colnames(missing)[colSums(missing) > 0]), ". The first for ",
      quoted(colnames(missing)[first[2]]), " is at time ", time_labels(data, first[1]), ".",
      class = "missing"
    )
  }
}
