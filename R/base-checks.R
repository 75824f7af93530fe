# Argument checks. Each returns the value in the form that the package uses.

#' @param x The user's value.
#' @param arg String: the argument's name.
#' @param lower,upper Numbers: the inclusive range.
#' @noRd
check_count <- function(x, arg, lower = 1, upper = .Machine$integer.max) {
  if (!is_number(x) || x != round(x) || x < lower || x > upper) {
    stop_sgdlm(
      "`", arg, "` must be a whole number from ", format(lower, big.mark = ","), " to ",
      format(upper, big.mark = ",", scientific = FALSE), ", not ", describe(x), "."
    )
  }
  as.integer(x)
}

check_flag <- function(x, arg) {
  if (!rlang::is_bool(x)) stop_sgdlm("`", arg, "` must be TRUE or FALSE, not ", describe(x), ".")
  x
}

check_level <- function(x, arg = "level") {
  if (!is.numeric(x) || length(x) != 1 || !isTRUE(x > 0 && x < 1)) {
    stop_sgdlm("`", arg, "` must be a number between 0 and 1, not ", describe(x), ".")
  }
  x
}

#' @param choices Character: the allowed values. The whole vector, as in a
#'   default argument, stands for its first.
#' @noRd
check_choice <- function(x, choices, arg) {
  # Given anything but one string, rlang would not list the choices.
  if (!rlang::is_string(x) && !identical(x, choices)) x <- describe(x)
  withCallingHandlers(
    rlang::arg_match0(x, choices, arg),
    error = function(error) stop_sgdlm(conditionMessage(error))
  )
}

#' Refuse arguments that a method would silently ignore
#' @noRd
check_no_dots <- function(...) {
  if (...length() > 0) stop_sgdlm("Unknown argument: ", dot_labels(...), ".")
}

#' The same as a warning, for methods to which other packages pass arguments of their own
#' @noRd
warn_dots <- function(...) {
  if (...length() > 0) warn_sgdlm("Ignored argument: ", dot_labels(...), ".", class = "ignored")
}

dot_labels <- function(...) {
  labels <- rlang::names2(rlang::enexprs(...))
  enumerate(ifelse(nzchar(labels), paste0("`", labels, "`"), "an unnamed value"))
}

#' Positions of named series
#' @param x Names: character, factor, or numbers that serve as names.
#' @param known Character: the names to look in.
#' @param what String: what the names are of.
#' @return Integer positions in `known`.
#' @noRd
match_names <- function(x, known, arg, what = "series") {
  if (is.null(x)) {
    return(integer())
  }
  if (!is.atomic(x)) {
    stop_sgdlm("`", arg, "` must name ", what, ", not be ", describe(x), ".")
  }
  x <- as_names(x)
  at <- match(x, known)
  if (anyNA(at)) {
    unknown <- x[is.na(at)][1]
    nearest <- known[which.min(utils::adist(unknown, known, ignore.case = TRUE))]
    stop_sgdlm(
      "`", arg, "` names an unknown ", what, ", ", quoted(unknown), ".",
      if (length(nearest) > 0) paste0(" Did you mean ", quoted(nearest), "?"),
      class = "unknown_name"
    )
  }
  at
}

#' Identifiers as text, with 100000 never written as 1e+05
#' @param x An atomic vector or a factor.
#' @return Character, in UTF-8.
#' @noRd
as_names <- function(x) {
  if (!is.numeric(x)) {
    return(enc2utf8(as.character(x)))
  }
  x <- as.vector(unclass(x))
  ifelse(is.na(x), NA_character_, sprintf("%.15g", as.double(x)))
}

is_number <- function(x) {
  is.numeric(x) && length(x) == 1 && !is.na(x)
}

#' A short description of a value, for messages
#' @noRd
describe <- function(x) {
  if (is.null(x)) {
    "NULL"
  } else if (is.atomic(x) && length(x) == 1) {
    if (is.character(x)) quoted(x) else format(x)
  } else {
    paste0("a value of class ", class(x)[1], " and length ", length(x))
  }
}

check_finite <- function(x, arg) {
  if (!is_number(x) || !is.finite(x)) {
    stop_sgdlm("`", arg, "` must be a finite number, not ", describe(x), ".")
  }
  as.double(x)
}

check_positive <- function(x, arg) {
  if (!is_number(x) || !is.finite(x) || x <= 0) {
    stop_sgdlm("`", arg, "` must be a positive number, not ", describe(x), ".")
  }
  as.double(x)
}

check_square <- function(x, arg) {
  if (is_number(x)) x <- as.matrix(x)
  if (!is.matrix(x) || !is.numeric(x) || nrow(x) != ncol(x) || !all(is.finite(x))) {
    stop_sgdlm("`", arg, "` must be a square matrix of finite numbers, not ", describe(x), ".")
  }
  matrix(as.double(x), nrow(x))
}

#' A check that also lets `NULL` through
#' @noRd
optional <- function(check) {
  function(x, arg) if (!is.null(x)) check(x, arg)
}

check_seed <- function(seed) {
  if (is.null(seed)) {
    return(sample.int(.Machine$integer.max, 1L))
  }
  check_count(seed, "seed", -.Machine$integer.max)
}

check_levels <- function(level) {
  if (!is.numeric(level) || length(level) == 0) check_level(level)
  unique(vapply(level, check_level, 0, USE.NAMES = FALSE))
}

check_scale <- function(scale) {
  check_choice(scale, c("model", "original"), "scale")
}
