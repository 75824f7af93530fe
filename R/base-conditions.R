# Messages are pasted, never interpolated, so users' names stay text.

#' Signal a classed error, warning or note
#' @param ... Character: pieces of the message, pasted together.
#' @param class String: the subclass, less its `sgdlm_error_`,
#'   `sgdlm_warning_` or `sgdlm_note_` prefix.
#' @noRd
stop_sgdlm <- function(..., class = "input") {
  rlang::abort(
    paste0(...),
    class = c(paste0("sgdlm_error_", class), "sgdlm_error"),
    call = user_call()
  )
}

stop_time <- function(...) {
  stop_sgdlm(..., class = "time")
}

warn_sgdlm <- function(..., class) {
  rlang::warn(paste0(...), class = c(paste0("sgdlm_warning_", class), "sgdlm_warning"))
}

note_sgdlm <- function(..., class) {
  rlang::inform(paste0(...), class = c(paste0("sgdlm_note_", class), "sgdlm_note"))
}

#' The call by which the user entered the package
#'
#' Follows callers, not the stack, so that an argument evaluated lazily is
#' blamed on its own call.
#' @return A call, or `NULL`.
#' @noRd
user_call <- function() {
  package <- topenv(environment(user_call))
  parents <- sys.parents()
  frame <- sys.nframe()
  entry <- NULL
  while (frame > 0) {
    if (identical(environment(sys.function(frame)), package)) entry <- frame
    frame <- if (parents[frame] < frame) parents[frame] else 0
  }
  sys.call(entry)
}

#' Quote names for a message
#' @param x Vector of names.
#' @param most Integer: how many to show.
#' @return A string.
#' @noRd
quoted <- function(x, most = 6L) {
  enumerate(paste0("\"", x, "\""), most)
}

ticked <- function(arg) {
  paste0("`", arg, "`")
}

enumerate <- function(x, most = 6L) {
  shown <- paste(utils::head(x, most), collapse = ", ")
  if (length(x) > most) paste0(shown, " and ", length(x) - most, " more") else shown
}

#' A count with its noun
#' @param n Number.
#' @param one,many Strings: the singular and the plural.
#' @return A string.
#' @noRd
counted <- function(n, one, many = paste0(one, "s")) {
  paste(format(n, big.mark = ",", scientific = FALSE), if (n == 1) one else many)
}
