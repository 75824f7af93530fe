# Long matrices that grow by a few rows at a time.

#' `rbind()` at a cost that does not grow with the rows already there; see src/call_rows.c
#' @param x,new Double matrices with the same columns. Only the column names of `x` are kept.
#' @noRd
append_rows <- function(x, new) {
  names <- colnames(x)
  job <- list(x = x, new = new, dimnames = if (!is.null(names)) list(NULL, names))
  run_core(.Call(C_append_rows, job))
}
