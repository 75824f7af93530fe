#' Give part of a specification different values for different series
#'
#' Any argument of [sgdlm_spec()] can be a `by_series()`. A plain named list
#' does as well where it has only one reading. The numbers in [sgdlm_prior()]
#' and [sgdlm_discount()] can also be vectors named by series.
#'
#' @param ... Values, named by series.
#' @param .default The value for all other series. If left out, they get the
#'   argument's usual default.
#' @return A list of class `sgdlm_by_series`.
#' @examples
#' sgdlm_spec(
#'   lags = by_series(DEU = 1:2, .default = c("AUS", "NZL")),
#'   trend = by_series(JPN = TRUE),
#'   discount = sgdlm_discount(state = c(DEU = 0.9, .default = 0.98))
#' )
#' @export
by_series <- function(..., .default) {
  values <- rlang::list2(...)
  if (!missing(.default)) values[".default"] <- list(.default)
  as_by_series(values, "...")
}

as_by_series <- function(values, arg) {
  labels <- enc2utf8(rlang::names2(values))
  if (!all(nzchar(labels)) || anyDuplicated(labels) > 0) {
    stop_sgdlm("Each value in `", arg, "` needs the name of a series, and each name only once.")
  }
  structure(as.list(unclass(values)), names = labels, class = "sgdlm_by_series")
}

is_by_series <- function(x) {
  inherits(x, "sgdlm_by_series")
}

#' Check an argument that may differ by series
#' @param x The user's value.
#' @param check Function of a value and `arg`, giving it in its stored form.
#' @param default The value for series that a `by_series()` leaves out.
#' @param listed Flag: whether `x` is a plain list or vector of values by series.
#' @return The stored value, or a `by_series()` of them with a `.default`.
#' @noRd
check_part <- function(x, arg, check, default = NULL,
                       listed = rlang::is_bare_list(x) || (is.atomic(x) && !is.null(names(x)))) {
  if (!is_by_series(x) && !listed) {
    return(check(x, arg))
  }
  x <- as_by_series(x, arg)
  if (!".default" %in% names(x)) x[".default"] <- list(default)
  map_part(x, check, arg)
}

#' Apply a function to a part's one value, or to each series' value
#' @noRd
map_part <- function(part, fun, ...) {
  if (!is_by_series(part)) {
    return(fun(part, ...))
  }
  structure(lapply(unclass(part), fun, ...), class = class(part))
}

#' A part's values, named by series and `.default`
#' @noRd
part_values <- function(part) {
  if (is_by_series(part)) unclass(part) else list(.default = part)
}

part_for <- function(part, name) {
  if (is_by_series(part)) .subset2(part, if (name %in% names(part)) name else ".default") else part
}

made_by <- function(class) {
  function(x, arg) check_object(x, class, arg)
}

settings_classes <- paste0("sgdlm_", c("spec", "prior", "discount", "drift", "shrinkage"))

#' The series that a specification singles out, at any depth
#' @noRd
named_series <- function(x) {
  found <- if (is_by_series(x)) names(x)[names(x) != ".default"]
  if (is.null(found) && !inherits(x, settings_classes)) {
    return(NULL)
  }
  for (part in unclass(x)) {
    if (is.object(part)) found <- c(found, named_series(part))
  }
  if (length(found) > 0) unique(found)
}

#' A specification, or a part of one, as it holds for one series
#' @param name String: a series, or `".default"`.
#' @noRd
for_series <- function(x, name) {
  x <- part_for(x, name)
  if (!inherits(x, settings_classes)) {
    return(x)
  }
  x <- unclass(x)
  nested <- vapply(x, is.object, NA)
  x[nested] <- lapply(x[nested], for_series, name)
  x
}

#' Settings as one line of text
#' @param x A prior or a discount.
#' @noRd
format_fields <- function(x) {
  x <- without_version(x)
  paste(names(x), vapply(x, format_part, ""), collapse = ", ")
}

format_part <- function(x) {
  if (is_by_series(x)) {
    "by series"
  } else if (is.object(x) || length(x) == 1) {
    format(x, scientific = 2)
  } else {
    "by term"
  }
}
