#' Whether each cell is treated
#' @param panel A panel whose `treatment` holds flags, or each series' first treated time.
#' @param position Double: where its rows lie on the index of `data`.
#' @return A logical matrix, with `NA` where the panel does not say; or `NULL` if it says nothing.
#' @noRd
read_treatment <- function(panel, position, data, what) {
  what <- column_source(data$columns$treatment, what)
  given <- unclass(panel$treatment)
  distinct <- unique(given[!is.na(given)])
  flags <- c("0", "1", "false", "true", "no", "yes", "f", "t", "n", "y", "off", "on")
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

# Each series' first treated row, or NA.
treatment_rows <- function(data) {
  vapply(seq_len(ncol(data$values)), function(j) match(TRUE, data$treatment[, j]), 0L)
}
