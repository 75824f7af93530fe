# Inside a fit, a specification's `xreg` is aligned: plain matrices with a row for each row of the
# data. `xreg_source` keeps the user's own where its time index may reach into the future.

#' @param spec An `sgdlm_spec`.
#' @param data An `sgdlm_data`.
#' @return `spec`, aligned.
#' @noRd
align_spec <- function(spec, data) {
  if (is.null(spec[["xreg"]])) {
    return(spec)
  }
  given <- spec$xreg
  spec$xreg <- map_regressors(given, regressor_rows, data, data$time)
  indexed <- map_regressors(given, function(x) {
    !is.null(read_regressors(x, data, length(data$time), "xreg")$stamps)
  })
  if (all(unlist(indexed))) spec$xreg_source <- given
  spec
}

map_regressors <- function(xreg, fun, ...) {
  map_part(xreg, function(x) if (!is.null(x)) fun(x, ...))
}

#' An aligned specification for some of its rows
#' @noRd
spec_rows <- function(spec, rows) {
  spec["xreg"] <- list(map_regressors(spec$xreg, function(x) x[rows, , drop = FALSE]))
  spec
}

#' An aligned specification with regressors for later times added
#' @param xreg The user's regressors for `times`, in the form given at first.
#' @param times The later times.
#' @noRd
extend_spec <- function(spec, xreg, data, times) {
  if (is.null(spec[["xreg"]])) {
    return(spec)
  }
  # Long rows that hold only the covariates leave the regressors to their own source.
  regressors <- unlist(lapply(part_values(spec$xreg), colnames))
  if (any(names(data$covariates) %in% colnames(xreg)) && !any(regressors %in% colnames(xreg))) {
    xreg <- spec$xreg_source %||% xreg
  }
  xreg <- xreg %||% spec$xreg_source %||% stop_sgdlm(
    "The model has regressors, so `xreg` must give them for the ",
    counted(length(times), "new time"), "."
  )
  xreg <- sgdlm_spec(xreg = split_regressors(xreg, data))$xreg
  old <- part_values(spec$xreg)
  joined <- Map(function(x, name) {
    new <- for_series(xreg, name)
    if (is.null(x)) {
      return(NULL)
    }
    if (is.null(new)) stop_sgdlm("`xreg` has no regressors for series ", quoted(name), ".")
    rbind(
      x, same_regressors(regressor_rows(new, data, times), colnames(x), !is.null(colnames(new)))
    )
  }, old, names(old))
  spec$xreg <- if (is_by_series(spec$xreg)) as_by_series(joined, "xreg") else joined$.default
  spec
}

#' Match new regressors to the model's, by name if they have names
#' @noRd
same_regressors <- function(x, wanted, named) {
  if (all(wanted %in% colnames(x)) && (named || ncol(x) == length(wanted))) {
    return(x[, wanted, drop = FALSE])
  }
  if (ncol(x) != length(wanted) || (named && ncol(x) > 1)) {
    stop_sgdlm("`xreg` must have the columns ", quoted(wanted), ", not ", quoted(colnames(x)), ".")
  }
  x
}

#' Refuse regressors that no model would read
#' @param specs List of aligned specifications.
#' @noRd
check_xreg_used <- function(xreg, specs) {
  if (!is.null(xreg) && all(vapply(specs, function(spec) is.null(spec[["xreg"]]), NA))) {
    stop_sgdlm("`xreg` is given, but the model has no regressors.")
  }
}

#' Regressors that the user gave as long rows, split by series
#' @return A `by_series()` of data frames; or `xreg` as it is, if it has another form.
#' @noRd
split_regressors <- function(xreg, data) {
  if (!has_series_column(xreg, data)) {
    return(xreg)
  }
  xreg <- as.data.frame(xreg)
  series <- read_series(xreg[[data$columns$series]], column_source(data$columns$series, "`xreg`"))
  wanted <- names(xreg) %in% c(data$columns$time, names(data$covariates))
  # Other complete numbers may be the regressors of a specification.
  numbers <- vapply(xreg, function(x) (is.numeric(x) || is.logical(x)) && !anyNA(x), NA)
  numbers <- numbers & !names(xreg) %in% c(data$columns$series, data$columns$value)
  parts <- split(xreg[wanted | numbers], series)
  as_by_series(c(parts, list(.default = parts[[1]])), "xreg")
}

has_series_column <- function(x, data) {
  is.data.frame(x) && any(data$columns$series %in% names(x))
}

xreg_count <- function(xreg) {
  sum(lengths(lapply(part_values(xreg), colnames)))
}
