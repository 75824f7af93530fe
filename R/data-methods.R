#' Inspect prepared data
#'
#' All of these show the values on the model's scale, after any transform.
#'
#' @param x,object An object from [sgdlm_data()].
#' @param ... Ignored.
#' @return
#'   * `as.data.frame()`: a long data frame of `time`, `series` and `value`.
#'   * `as.matrix()`: a matrix with a row for each time, named by it, and a
#'     column for each series.
#'   * `summary()`: a data frame with a row for each `series`: its `first` and
#'     `last` observed times, how many values are `observed` and `missing`, and
#'     their `mean`, `sd`, `min` and `max`. The row that differencing uses up is
#'     not counted as missing.
#'   * `print()`: `x`, invisibly.
#' @examples
#' deaths <- sgdlm_data(cbind(mdeaths, fdeaths), transform = "log")
#' summary(deaths)
#' head(as.data.frame(deaths))
#' head(as.matrix(deaths))
#' @name sgdlm_data-methods
NULL

#' @rdname sgdlm_data-methods
#' @export
print.sgdlm_data <- function(x, ...) {
  data <- as_sgdlm_data(x, "x")
  n <- nrow(data$values)
  series <- counted(ncol(data$values), "series", "series")
  missing <- sum(is.na(data$original))
  start <- treatment_rows(data)
  treated <- paste(colnames(data$values), "from", time_labels(data, start))
  treated <- if (all(is.na(start))) "none" else enumerate(treated[!is.na(start)], 3)
  writeLines(c(
    paste0("<sgdlm_data> ", series, ", ", counted(n, "time")),
    paste0("Series:    ", enumerate(colnames(data$values), 8)),
    paste0(
      "Times:     ", time_labels(data, 1), " to ", time_labels(data, n),
      switch(data$index$kind, trading = ", trading days", irregular = ", unevenly spaced"),
      if (data$frequency != 1) paste0(", frequency ", format(data$frequency))
    ),
    paste0("Transform: ", data$transform),
    if (!is.null(data$covariates)) paste0("Covariates: ", enumerate(names(data$covariates))),
    if (!is.null(data$treatment)) paste0("Treated:   ", treated),
    if (missing > 0) paste0("Missing:   ", counted(missing, "value"))
  ))
  invisible(x)
}

#' @rdname sgdlm_data-methods
#' @export
summary.sgdlm_data <- function(object, ...) {
  data <- as_sgdlm_data(object, "object")
  values <- data$values
  describe_series <- function(j) {
    rows <- which(!is.na(values[, j]))
    x <- values[rows, j]
    if (length(x) == 0) rep(NA_real_, 6) else c(range(rows), mean(x), stats::sd(x), range(x))
  }
  figures <- vapply(seq_len(ncol(values)), describe_series, numeric(6))
  observed <- as.integer(colSums(!is.na(values)))
  used_up <- first_modelled(data, lags = 0L) - 1L
  timed_table(
    data,
    series = colnames(values),
    first = take_times(data$time, figures[1, ]), last = take_times(data$time, figures[2, ]),
    observed = observed, missing = nrow(values) - used_up - observed,
    mean = figures[3, ], sd = figures[4, ], min = figures[5, ], max = figures[6, ]
  )
}

#' @rdname sgdlm_data-methods
#' @export
as.data.frame.sgdlm_data <- function(x, ...) {
  values <- as_sgdlm_data(x, "x")$values
  time <- take_times(x$time, c(row(values)))
  timed_table(x, time = time, series = colnames(values)[col(values)], value = c(values))
}

#' @rdname sgdlm_data-methods
#' @export
as.matrix.sgdlm_data <- function(x, ...) {
  values <- as_sgdlm_data(x, "x")$values
  rownames(values) <- time_labels(x, seq_len(nrow(values)))
  values
}
