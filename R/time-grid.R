#' Times in the user's class
#' @param at Double: positions in the index's unit.
#' @param index From `infer_index()`.
#' @noRd
write_times <- function(at, index) {
  unit <- index$unit
  if (unit == "month") at <- at + index$offset
  if (unit == "month" && index$written != "month") {
    at <- month_start(at) + pmin(index$day, month_length(at)) - 1
  }
  if (!is.null(index$clock)) at <- from_wall_clock(86400 * at + index$clock, index$zone)
  if (!is.null(index$template)) {
    at <- write_calendar(at, index$written, index$template)
  } else if (index$written == "month") {
    at <- at / 12
  }
  like_times(if (is.character(index$prototype)) as_names(at) else as.double(at), index$prototype)
}

#' The times that follow the data
#' @param data An `sgdlm_data`.
#' @param h Integer: how many.
#' @return `h` times in the class of `data$time`.
#' @noRd
future_times <- function(data, h) {
  write_times(future_positions(data, h), data$index)
}

future_positions <- function(data, h) {
  last <- data$position[length(data$position)]
  index <- data$index
  ahead <- last + seq_len(h) * index$step
  switch(index$kind,
    regular = snap_to_grid(ahead, index$step, index$origin),
    trading = weekday_from_count(weekday_count(last) + seq_len(h)),
    irregular = ahead
  )
}

#' Give each skipped period of a regular index a row of `NA`
#' @param rows List of `original` (matrix), `time` and `position`, in order of time.
#' @param index From `infer_index()`.
#' @param arg String: the argument's name.
#' @return `rows`, filled.
#' @noRd
fill_periods <- function(rows, index, arg) {
  steps <- c(round(diff(rows$position) / index$step), 1)
  if (index$kind != "regular" || all(steps == 1)) {
    return(rows)
  }
  check_grid_size(rows, steps, index, arg)
  from <- rep(seq_along(steps), steps)
  ahead <- sequence(steps) - 1
  skipped <- ahead > 0
  position <- rows$position[from]
  grid <- snap_to_grid(position + ahead * index$step, index$step, index$origin)
  position[skipped] <- grid[skipped]
  time <- unclass(rows$time)[from]
  time[skipped] <- unclass(write_times(position[skipped], index))
  list(
    original = rows$original[replace(from, skipped, NA), , drop = FALSE],
    time = like_times(time, rows$time), position = position, skipped = which(skipped)
  )
}

check_grid_size <- function(rows, steps, index, arg) {
  added <- sum(steps - 1)
  if (added > max(1000, 20 * length(steps)) || added * ncol(rows$original) > 1e8) {
    ends <- label_times(take_times(rows$time, which.max(steps) + 0:1), index)
    stop_sgdlm(
      "The times of `", arg, "` skip ", counted(added, "period"), ", too many to fill with ",
      "missing values. The widest gap is from ", ends[1], " to ", ends[2], ". Mend a mistyped ",
      "time, or number the rows 1, 2, ... to take them as consecutive.",
      class = "limit"
    )
  }
}

note_spacing <- function(rows, index, arg) {
  if (length(rows$skipped) > 0) {
    note_sgdlm(
      "`", arg, "` skips ", counted(length(rows$skipped), "period"), ", taken as missing: ",
      enumerate(label_times(take_times(rows$time, rows$skipped), index)), ".",
      class = "skipped"
    )
  }
  gaps <- diff(rows$position)
  # Holidays do not close a market for a fortnight.
  uneven <- switch(index$kind, irregular = TRUE, trading = any(gaps > 14), FALSE)
  if (uneven) {
    ends <- label_times(take_times(rows$time, which.max(gaps) + 0:1), index)
    note_sgdlm(
      "The times of `", arg, "` are unevenly spaced, and are taken as consecutive steps. ",
      "The widest gap is from ", ends[1], " to ", ends[2], ".",
      class = "irregular"
    )
  }
}
