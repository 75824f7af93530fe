# Results that would fill the console print only their start. Nothing else about them changes.

long_limits <- list(rows = 20L, series = 5L)

#' Mark a long data frame, so that it prints its head
#' @noRd
long_table <- function(table) {
  if (nrow(table) > long_limits$rows) class(table) <- c("sgdlm_long_table", class(table))
  table
}

#' Print the first rows of a data frame, and how to get the rest
#' @param n Integer: how many rows to show; by default all of a short table, else ten.
#' @param ... Passed to `print.data.frame()`.
#' @noRd
print_head <- function(x, ..., n = NULL) {
  n <- check_shown(n) %||% if (nrow(x) > long_limits$rows) 10L else Inf
  plain <- x
  class(plain) <- intersect(class(x), c("sgdlm_timed_table", "data.frame"))
  print(utils::head(plain, n), ...)
  if (nrow(x) > n) {
    writeLines(paste0(
      "... and ", counted(nrow(x) - n, "more row"), ". Show all with print(x, n = Inf)."
    ))
  }
  invisible(x)
}

check_shown <- function(n, arg = "n") {
  if (is.null(n) || identical(n, Inf)) n else check_count(n, arg)
}

#' @export
print.sgdlm_long_table <- function(x, ..., n = NULL) {
  print_head(x, ..., n = n)
}

# A part that the user picks out prints whole.
#' @export
`[.sgdlm_long_table` <- function(x, ...) {
  class(x) <- setdiff(class(x), "sgdlm_long_table")
  x[...]
}

#' Mark a long list by series, so that it prints its first element
#' @noRd
long_list <- function(x) {
  if (length(x) > long_limits$series) class(x) <- c("sgdlm_long_list", "list")
  x
}

#' @export
`[.sgdlm_long_list` <- function(x, ...) {
  long_list(unclass(x)[...])
}

#' @export
print.sgdlm_long_list <- function(x, ..., n = 1) {
  shown <- seq_len(min(check_shown(n), length(x)))
  print(unclass(x)[shown], ...)
  if (length(x) > length(shown)) {
    writeLines(c(
      paste0("... and ", length(x) - length(shown), " more series: ", enumerate(names(x)[-shown])),
      "Pick one by its name, or show all with print(x, n = Inf)."
    ))
  }
  invisible(x)
}
