# Raise this, and extend migrate(), whenever a stored field changes.
format_version <- 2L

#' Make a versioned object
#' @param fields Named list.
#' @param class Character: its classes.
#' @noRd
new_object <- function(fields, class) {
  fields$format_version <- format_version
  class(fields) <- class
  fields
}

#' Check an object's class and format version
#' @param x The user's value.
#' @param class Character: the classes that will do. The first is named after
#'   the function that makes it.
#' @param arg String: the argument's name.
#' @return `x`, in the current format.
#' @noRd
check_object <- function(x, class, arg = "x") {
  if (!inherits(x, class) || !is.list(x)) {
    stop_sgdlm(
      "`", arg, "` must be an object of class ", paste(class, collapse = " or "), ", not ",
      describe(x), "."
    )
  }
  version <- .subset2(x, "format_version")
  if (!is_number(version) || version < 1) stop_altered(arg, "it has no format version")
  if (version > format_version) {
    stop_sgdlm(
      "`", arg, "` has format version ", version, ", and this sgdlm reads versions up to ",
      format_version, ". Install a newer sgdlm.",
      class = "format"
    )
  }
  if (version < format_version) migrate(x) else x
}

#' An object of an older format in the current one, with the objects that it holds
#'
#' Version 2 only adds fields, and two columns of the report. Where they are absent, an object
#' behaves as it did in version 1.
#' @param x Any value.
#' @noRd
migrate <- function(x) {
  if (!is.list(x) || inherits(x, c("data.frame", "POSIXlt"))) {
    return(x)
  }
  parts <- lapply(unclass(x), migrate)
  if (identical(parts[["format_version"]], 1L)) parts$format_version <- format_version
  if (inherits(x, "sgdlm") && identical(ncol(parts$report), 6L)) {
    none <- rep(NA_real_, nrow(parts$report))
    parts$report <- cbind(parts$report, mean_error = none, log_pred_error = none)
  }
  attributes(parts) <- attributes(x)
  parts
}

stop_altered <- function(arg, why) {
  stop_sgdlm("`", arg, "` was altered or damaged: ", why, ". Make it again.", class = "format")
}

#' A data frame from equal-length columns, without data.frame()'s cost or
#' its changes to names and classes
#' @param ... Named vectors; `NULL`s are dropped and length-one values repeated.
#' @noRd
new_table <- function(...) {
  columns <- Filter(Negate(is.null), list(...))
  sizes <- vapply(columns, length, 1L)
  n <- if (any(sizes == 0)) 0L else max(sizes)
  columns <- lapply(columns, function(x) unname(if (length(x) == n) x else rep(x, length.out = n)))
  structure(columns, class = "data.frame", row.names = .set_row_names(n))
}

#' Stack data frames that have the same columns
#' @param tables List of data frames.
#' @noRd
stack_tables <- function(tables) {
  stacked <- if (length(tables) == 1) tables[[1]] else do.call(rbind, unname(tables))
  rownames(stacked) <- NULL
  stacked
}

#' Refuse an object whose fields no longer fit together
#'
#' The C core checks what it is given; this covers what R reads on the way.
#' @param is_whole Function of `x`. An error in it counts as `FALSE`.
#' @return `x`.
#' @noRd
check_whole <- function(x, is_whole, arg) {
  force(x)
  whole <- tryCatch(is_whole(x), error = function(error) {
    if (inherits(error, "sgdlm_error_format")) stop(error)
  })
  if (!isTRUE(whole)) stop_altered(arg, "its fields do not fit together")
  x
}

name_items <- function(items, noun) {
  labels <- rlang::names2(items)
  stats::setNames(items, make.unique(ifelse(nzchar(labels), labels, paste(noun, seq_along(items)))))
}

without_version <- function(x) {
  if (is.list(x)) Filter(Negate(is.null), unclass(x)[names(x) != "format_version"]) else x
}
