# The time axis. Its breaks are times of the data, written as users write them: never 1990.5.

#' @param time From `plot_times()`.
#' @param count Integer: about how many breaks.
#' @return A scale, or `NULL` where ggplot2's own will do.
#' @noRd
time_scale <- function(time, count) {
  time <- unique(time[!is.na(time)])
  if (inherits(time, "Date")) {
    date_scale(time, count)
  } else if (inherits(time, "POSIXct")) {
    breaks <- pretty(range(time), count - 1)
    ggplot2::scale_x_datetime(breaks = breaks, labels = sub("(:..):00$", "\\1", format(breaks)))
  } else if (length(time) > 0) {
    ticks <- period_ticks(time, count)
    if (length(ticks) > 0) ggplot2::scale_x_continuous(breaks = ticks, labels = names(ticks))
  }
}

date_scale <- function(time, count) {
  parts <- as.POSIXlt(time)
  if (all(parts$mday == 1)) {
    ticks <- period_ticks(1900 + parts$year + parts$mon / 12, count, c(1, 4, 12))
    return(ggplot2::scale_x_date(
      breaks = .Date(month_start(round(12 * unname(ticks)))), labels = names(ticks)
    ))
  }
  breaks <- pretty(range(time), max(count, 4))
  breaks <- breaks[breaks >= min(time) & breaks <= max(time)]
  if (length(breaks) == 0) breaks <- time[1]
  # Dates are wide, so there are never more than asked for.
  breaks <- breaks[seq(1, length(breaks), by = ceiling(length(breaks) / count))]
  day <- format(breaks, "%m-%d")
  form <- if (all(day == "01-01")) "%Y" else if (all(endsWith(day, "01"))) "%b %Y" else "%Y-%m-%d"
  ggplot2::scale_x_date(breaks = breaks, labels = format(breaks, form))
}

#' Whole numbers, or over a short span the periods of a cycle
#' @param time Numbers.
#' @param cycles Numbers: how many periods a unit may have.
#' @return Numbers named by their labels; `NULL` if the times are on no such grid.
#' @noRd
period_ticks <- function(time, count, cycles = c(1:4, 6, 7, 12, 13, 24, 26, 36, 52)) {
  # A week 53 lies off the grid.
  off_grid <- function(parts) mean(!is_whole(parts * time, 1e-6))
  periods <- Find(function(parts) off_grid(parts) <= 0.2 * (parts == 52), cycles)
  span <- diff(range(time))
  if (identical(periods, 1) || span >= 3) {
    ticks <- unique(round(pretty(time, count)))
    return(stats::setNames(ticks, as_names(ticks)))
  }
  if (!is.null(periods)) {
    steps <- which(periods %% seq_len(periods) == 0)
    step <- Find(function(step) periods * span / step <= count, steps)
    at <- round(periods * min(time)):round(periods * max(time))
    ticks <- at[at %% step == 0] / periods
    stats::setNames(ticks, label_periods(ticks, periods, years = min(time) > 1000))
  }
}
