# Long matrices that grow by a few rows at a time.

# A matrix of fewer values is copied, which is quicker.
short_matrix <- 16384

#' `rbind()` at a cost that does not grow with the rows already there; see src/call_rows.c
#' @param x,new Double matrices with the same columns. Only the column names of `x` are kept.
#' @noRd
append_rows <- function(x, new) {
  names <- colnames(x)
  dimnames <- if (!is.null(names)) list(NULL, names)
  if (length(x) < short_matrix) {
    return(`dimnames<-`(rbind(x, new), dimnames))
  }
  run_core(.Call(C_append_rows, list(x = x, new = new, dimnames = dimnames)))
}
