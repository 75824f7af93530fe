# Which times a backtest forecasts from, and models that know nothing later than each.

#' What a backtest works from
#' @return A list: the `average`; its `data` as given, and any aligned regressors `xreg`; the
#'   `first` row that may be an origin; and `choose`, a function of a row and a number of times to
#'   keep that fits afresh, or `NULL` if the models stay as they are.
#' @noRd
backtest_source <- function(x, refit) {
  average <- as_average(x)
  fit <- average$fits[[1]]
  regressors <- Find(Negate(is.null), lapply(average$fits, function(fit) fit$spec[["xreg"]]))
  source <- list(
    average = average, data = given_data(fit$data), xreg = regressors, first = kept_rows(fit)[1]
  )
  if (inherits(x, "sgdlm_auto")) {
    source[c("data", "xreg", "first")] <- list(x$data, x$regressors[["xreg"]], 3L)
    source$choose <- function(row, history) refit_auto(x, row, history)
  }
  if (!is.null(refit)) {
    if (!is.function(refit)) stop_sgdlm("`refit` must be a function, not ", describe(refit), ".")
    source$choose <- function(row, history) {
      data <- head_data(source$data, row)
      check_refit(refit(data), data)
    }
  }
  source
}

check_refit <- function(fit, data) {
  last <- function(data) utils::tail(given_data(data)$values, 1, keepnums = FALSE)
  seen <- if (inherits(fit, c("sgdlm", "sgdlm_bma"))) as_average(fit)$fits[[1]]$data
  rows <- function(data) length(data$time) + data$dropped
  if (is.null(seen) || rows(seen) != rows(data) || !identical(last(seen), last(data))) {
    stop_sgdlm("`refit` must return a fit to the data that it is given, with their transform.")
  }
  as_average(fit)
}

#' @param origins The user's.
#' @return Ascending rows of `source$data`.
#' @noRd
origin_rows <- function(source, origins, h) {
  data <- source$data
  last <- length(data$time)
  complete <- seq_len(max(last - h - source$first + 1, 0)) + source$first - 1L
  if (is.null(origins) || is_origin_count(origins, data)) {
    usual <- min(20, ceiling(length(complete) / 3))
    count <- check_count(origins %||% max(usual, 1), "origins")
    if (count > length(complete)) {
      stop_sgdlm(
        "The fit keeps ", counted(length(complete), "time"), " with ", counted(h, "later time"),
        ", which is too few for ", counted(count, "origin"), ". Lower `h` or `origins`.",
        class = "time"
      )
    }
    return(utils::tail(complete, count))
  }
  rows <- sort(unique(unname(time_rows(data, origins, "origins"))))
  outside <- rows[rows < source$first | rows >= last]
  if (length(outside) > 0) {
    stop_sgdlm(
      "`origins` has ", time_labels(data, outside[1]), ", but an origin must lie from ",
      paste(time_labels(data, c(source$first, last - 1L)), collapse = " to "), ".",
      class = "time"
    )
  }
  as.integer(rows)
}

#' One plain number is a count, unless it is too large for that, as a year is
#' @noRd
is_origin_count <- function(origins, data) {
  if (!is_number(origins) || is.object(origins)) {
    return(FALSE)
  }
  origins == round(origins) && origins <= max(length(data$time), 999)
}

#' Split the origins into runs that one set of models can serve
#' @noRd
origin_groups <- function(source, rows, refit_every) {
  if (!is.null(source$choose)) {
    return(unname(split(rows, (seq_along(rows) - 1) %/% refit_every)))
  }
  unname(split(rows, pmin(rows, settled_row(source$data))))
}

#' The first row from which a fit's own history owes nothing to later data
#' @noRd
settled_row <- function(data) {
  if (data$dropped > 0) 0L else opening_end(data)
}

#' The models for a run of origins, filtered as far as their forecasts reach
#' @return A named list of averages: `sgdlm`, and `no_graph` if that is a baseline.
#' @noRd
origin_models <- function(source, rows, test, runtime) {
  data <- head_data(source$data, max(rows) + test$h)
  history <- length(data$time) - rows[1] + 1L
  average <- source$average
  if (!is.null(source$choose)) {
    average <- carry_on(source$choose(rows[1], history), data, source$xreg, runtime)
  }
  restart <- function(edges) {
    whole <- average
    for (k in which(vapply(whole$fits, function(fit) fit$data$dropped > data$dropped, NA))) {
      if (!is.null(whole$fits[[k]]$spec[["xreg"]])) whole$fits[[k]]$spec$xreg <- source$xreg
    }
    start <- list(data = inner_data(data, average$fits[[1]]$data), known = rows[1], edges = edges)
    restart_average(whole, start, history, runtime)
  }
  unsettled <- is.null(source$choose) && rows[1] < settled_row(source$data)
  c(
    list(sgdlm = if (unsettled) restart(TRUE) else average),
    if ("no_graph" %in% test$baseline) list(no_graph = restart(FALSE))
  )
}

#' Filter an average through the rest of the data, with its priors as they are
#' @param xreg Regressors aligned with `data`, or `NULL`.
#' @noRd
carry_on <- function(average, data, xreg, runtime) {
  seen <- average$fits[[1]]$data
  held <- length(data$time) + data$dropped - seen$dropped
  later <- utils::tail(seq_along(data$time), held - length(seen$time))
  reads <- any(vapply(average$fits, function(fit) !is.null(fit$spec[["xreg"]]), NA))
  xreg <- if (reads) spec_rows(list(xreg = xreg), later)$xreg
  average <- extend_average(average, inner_data(trim_data(data, held), seen), xreg)
  for (k in seq_along(average$fits)) average$fits[[k]]$control$history <- Inf
  advance_all(average, runtime)
}
