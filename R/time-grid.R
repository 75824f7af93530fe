# Times that the user did not give: those that follow the data, and those that the data skip.

#' Times in the user's class
#' @param at Double: positions in the index's unit.
#' @param index From `infer_index()`.
#' @noRd
write_times <- function(at, index) {
  at <- at + index$offset
  if (!is.null(index$day)) at <- month_start(at) + pmin(index$day, month_length(at)) - 1
  if (!is.null(index$clock)) at <- move_clock(86400 * at + index$clock, to = index$zone)
  if (index$written == "month" && is.null(index$template)) at <- at / 12
  if (!is.null(index$template)) at <- write_form(at, index$written, index$template)
  like_times(if (is.character(index$prototype)) as_names(at) else as.double(at), index$prototype)
}

# The nearest points of the grid through `origin`, so that rounding error never builds up.
snap_to_grid <- function(at, step, origin) {
  per_unit <- round(1 / step)
  fractions <- step < 1 && is_whole(1 / step, 1e-9) && is_whole(origin * per_unit, 1e-6)
  if (fractions) round(at * per_unit) / per_unit else origin + round((at - origin) / step) * step
}

#' @param data An `sgdlm_data`.
#' @param h Integer: how many times.
#' @noRd
future_times <- function(data, h) {
  write_times(future_positions(data, h), data$index)
}

future_positions <- function(data, h) {
  index <- data$index
  ahead <- data$position[length(data$position)] + seq_len(2 * h + 2) * index$step
  if (index$kind == "regular") ahead <- snap_to_grid(ahead, index$step, index$origin)
  if (index$kind == "trading") ahead <- ahead[weekday(ahead) <= 5]
  ahead[seq_len(h)]
}

#' Put back the periods that a regular index skips, with a note
#' @param data An `sgdlm_data`, of which only the `time` and `position` change.
#' @param what String: whose times they are.
#' @noRd
fill_periods <- function(data, what) {
  index <- data$index
  steps <- c(round(diff(data$position) / index$step), 1)
  if (index$kind != "regular" || all(steps == 1)) {
    return(data)
  }
  skips <- paste0(what, " skips ", counted(sum(steps - 1), "period"), ", ")
  if (sum(steps - 1) > min(max(1000, 20 * length(steps)), 1e8 / ncol(data$original))) {
    stop_sgdlm(
      skips, "too many to fill with missing values. ", widest_gap(data), " Mend a mistyped time, ",
      "or number the rows 1, 2, ... to take them as consecutive.", class = "limit"
    )
  }
  ahead <- (sequence(steps) - 1) * index$step
  grid <- snap_to_grid(rep(data$position, steps) + ahead, index$step, index$origin)[ahead > 0]
  fill <- function(x, new) replace(rep(unclass(x), steps), ahead > 0, unclass(new))
  data$time <- like_times(fill(data$time, write_times(grid, index)), data$time)
  data$position <- fill(data$position, grid)
  skipped <- enumerate(time_labels(data, ahead > 0))
  note_sgdlm(skips, "taken as missing: ", skipped, ".", class = "skipped")
  data
}

widest_gap <- function(data) {
  ends <- time_labels(data, which.max(diff(data$position)) + 0:1)
  paste0("The widest gap is from ", ends[1], " to ", ends[2], ".")
}

note_uneven <- function(data, what) {
  # Holidays do not close a market for a fortnight.
  if (any(diff(data$position) > switch(data$index$kind, irregular = 0, trading = 14, Inf))) {
    taken <- " are unevenly spaced, and are taken as consecutive steps. "
    note_sgdlm("The times of ", what, taken, widest_gap(data), class = "irregular")
  }
}
