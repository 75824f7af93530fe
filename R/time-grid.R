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
    at <- write_form(at, index$written, index$template)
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

#' Put back the periods that a regular index skips
#' @param time,position The rows' times and their positions on the `index`, in order.
#' @param series Integer: how many values each row will hold.
#' @param arg String: the argument's name.
#' @return A list of the longer `time` and `position`, and the rows that were `skipped`.
#' @noRd
fill_periods <- function(time, position, index, series, arg) {
  steps <- c(round(diff(position) / index$step), 1)
  if (index$kind != "regular" || all(steps == 1)) {
    return(list(time = time, position = position))
  }
  added <- sum(steps - 1)
  if (added > max(1000, 20 * length(steps)) || added * series > 1e8) {
    stop_sgdlm(
      "The times of `", arg, "` skip ", counted(added, "period"), ", too many to fill with ",
      "missing values. ", widest_gap(time, position, index), " Mend a mistyped time, or number ",
      "the rows 1, 2, ... to take them as consecutive.",
      class = "limit"
    )
  }
  ahead <- sequence(steps) - 1
  skipped <- which(ahead > 0)
  position <- rep(position, steps)
  grid <- snap_to_grid(position + ahead * index$step, index$step, index$origin)[skipped]
  position[skipped] <- grid
  filled <- replace(rep(unclass(time), steps), skipped, unclass(write_times(grid, index)))
  list(time = like_times(filled, time), position = position, skipped = skipped)
}

widest_gap <- function(time, position, index) {
  ends <- label_times(take_times(time, which.max(diff(position)) + 0:1), index)
  paste0("The widest gap is from ", ends[1], " to ", ends[2], ".")
}

note_spacing <- function(rows, index, arg) {
  if (length(rows$skipped) > 0) {
    note_sgdlm(
      "`", arg, "` skips ", counted(length(rows$skipped), "period"), ", taken as missing: ",
      enumerate(label_times(take_times(rows$time, rows$skipped), index)), ".",
      class = "skipped"
    )
  }
  # Holidays do not close a market for a fortnight.
  if (index$kind == "irregular" || (index$kind == "trading" && any(diff(rows$position) > 14))) {
    note_sgdlm(
      "The times of `", arg, "` are unevenly spaced, and are taken as consecutive steps. ",
      widest_gap(rows$time, rows$position, index),
      class = "irregular"
    )
  }
}
