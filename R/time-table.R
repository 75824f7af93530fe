# Result tables keep the user's times as values. Where R would print those badly, as it does 1990.5
# for 1990 Q3, the table has a class whose only job is to print their labels.

time_columns <- c("time", "intervention", "origin", "from", "to", "first", "last")

#' Like `new_table()`, for a table with times of these data
#' @param data An `sgdlm_data`.
#' @noRd
timed_table <- function(data, ...) {
  table <- new_table(...)
  index <- data$index
  fractions <- if (is.null(index$template)) {
    index$unit == "number" && year_periods(index) >= 2
  } else {
    is.double(data$time) && !all(is_whole(data$time))
  }
  if (!fractions) {
    return(table)
  }
  structure(table, class = c("sgdlm_timed_table", "data.frame"), index = index)
}

#' A timed table as a plain one whose times are their labels
#' @noRd
label_table <- function(x) {
  index <- attr(x, "index")
  class(x) <- setdiff(class(x), "sgdlm_timed_table")
  timely <- names(x) %in% time_columns
  if (!is.null(index)) x[timely] <- lapply(x[timely], label_times, index)
  x
}

#' @export
print.sgdlm_timed_table <- function(x, ...) {
  print(label_table(x), ...)
  invisible(x)
}

#' @export
`[.sgdlm_timed_table` <- function(x, ...) {
  part <- NextMethod()
  if (is.data.frame(part)) {
    timed <- any(names(part) %in% time_columns)
    attr(part, "index") <- if (timed) attr(x, "index")
    if (!timed) class(part) <- setdiff(class(part), "sgdlm_timed_table")
  }
  part
}
