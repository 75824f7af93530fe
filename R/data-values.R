# The numbers themselves: checks and transforms. In these functions `what` names the input.

#' Check the original values, and put them on the model's scale
#' @param data An `sgdlm_data`.
#' @noRd
apply_transform <- function(data, what) {
  check_values(data, what)
  values <- if (is_logged(data)) log(data$original) else data$original
  data$values <- inner_values(differenced(values, data), data)
  for (name in names(data$original_covariates)) {
    data$covariates[[name]] <- differenced(data$original_covariates[[name]], data, first = 1)
  }
  data
}

# Cells, or their changes if the data are differenced. The row `first` stands before them all.
differenced <- function(cells, data, first = NA) {
  before <- c(first, seq_len(nrow(cells) - 1))
  if (is_differenced(data)) cells - cells[before, , drop = FALSE] else cells
}

# The first of the cells that a logical matrix marks, for a message.
first_cell <- function(data, cells) {
  at <- arrayInd(which(cells)[1], dim(cells))
  paste("series", quoted(colnames(data$original)[at[2]]), "at time", time_labels(data, at[1]))
}

check_values <- function(data, what) {
  values <- data$original
  refuse <- function(bad, ...) {
    others <- sum(bad, na.rm = TRUE) - 1
    more <- if (others > 0) paste0(" The same goes for ", counted(others, "other value"), ".")
    value <- format(values[which(bad)[1]])
    stop_sgdlm("In ", what, ", ", first_cell(data, bad), " is ", value, ..., more, class = "value")
  }
  lowest <- min(values, Inf, na.rm = TRUE)
  # Beyond this, squares overflow.
  largest <- 1e150
  if (max(values, -lowest, na.rm = TRUE) > largest) {
    refuse(abs(values) > largest, ", which is too large to model. Use NA for an unknown value.")
  }
  if (is_logged(data) && lowest <= 0) {
    refuse(values <= 0, ", but ", quoted(data$transform), " needs values above 0.")
  }
}

# Which columns are wholly missing, or constant but for rounding error.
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
#' @return `data`.
#' @noRd
check_variation <- function(data, what, note) {
  flat <- flat_series(data$values)
  if (all(flat) || (note && any(flat))) {
    (if (all(flat)) stop_sgdlm else note_sgdlm)(
      "In ", what, ", series ", quoted(colnames(data$values)[flat]),
      if (sum(flat) == 1) " is" else " are", " constant or wholly missing",
      if (data$transform != "none") paste(" after the transform", quoted(data$transform)),
      ". Such a series cannot be modelled, or serve as a control.", class = "constant"
    )
  }
  data
}

# Rows that were not `given` have a note of their own.
note_missing <- function(data, given, what) {
  missing <- if (anyNA(data$original)) is.na(data$original) & given
  if (any(missing)) {
    note_sgdlm(
      what, " has ", counted(sum(missing), "missing value"), ", in series ",
      quoted(colnames(missing)[colSums(missing) > 0]), ". The first is in ",
      first_cell(data, missing), ".", class = "missing"
    )
  }
}

note_misspellings <- function(values, what) {
  key <- gsub("[[:space:][:punct:]]", "", tolower(colnames(values)))
  for (twins in lapply(unique(key[duplicated(key)]), `==`, key)) {
    if (all(rowSums(!is.na(values[, twins])) <= 1)) {
      note_sgdlm(
        "In ", what, ", series ", quoted(colnames(values)[twins]), " differ only in case or ",
        "spacing, and never overlap in time. If that is a misspelling, give them one name.",
        class = "spelling"
      )
    }
  }
}
