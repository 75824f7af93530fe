# Faults in single series: codes for missing values, runs of zeros, and then jumps.

#' Faults in single series
#' @param y Matrix of times by series, on the original scale, with treated outcomes hidden.
#' @param cycles Numbers: the lengths of the seasonal cycles.
#' @return A list of faults, from `new_fault()`.
#' @noRd
find_cell_faults <- function(y, cycles) {
  faults <- find_codes(y)
  y <- blank_faults(y, faults)
  zeros <- find_zero_runs(y, cycles)
  y <- blank_faults(y, zeros)
  # The zeros that remain are data. Unless they are the rule, moves to and from them say nothing.
  zero <- y == 0
  y[which(zero & rep(colMeans(zero, na.rm = TRUE) < 0.5, each = nrow(y)))] <- NA
  c(faults, zeros, find_jump_faults(y, cycles))
}

#' Consecutive integers, as a list of runs
#' @noRd
split_consecutive <- function(at) {
  unname(split(at, cumsum(c(TRUE, diff(at) > 1))[seq_along(at)]))
}

#' Codes such as -999 that lie far outside all the other values of their series
#' @noRd
find_codes <- function(y) {
  coded <- which(y == -1 | y <= -9 | y >= 99)
  coded <- coded[y[coded] %in% wild_rules$codes]
  collect_faults(unique((coded - 1L) %/% nrow(y) + 1L), function(j) {
    x <- y[, j]
    plain <- x[!is.na(x) & !x %in% wild_rules$codes]
    if (length(plain) < wild_rules$min_values) {
      return(NULL)
    }
    ends <- stats::quantile(plain, c(0.05, 0.95), names = FALSE)
    beyond <- pmax(ends[1] - x, x - ends[2]) > 4 * diff(ends) & diff(ends) > 0
    # A series that is never negative cannot be -1 or -99, however widely it ranges.
    impossible <- x < 0 & min(plain) >= 0 & (x < -1 | ends[1] > 0 & stats::median(plain) >= 10)
    rows <- which(x %in% wild_rules$codes & (beyond | impossible))
    lapply(split_consecutive(rows), new_fault, column = j, problem = "code")
  })
}

#' Runs of zeros in series that are otherwise far from zero
#' @noRd
find_zero_runs <- function(y, cycles) {
  zero <- y == 0
  columns <- which(colSums(zero, na.rm = TRUE) > 0)
  if (length(columns) == 0) {
    return(NULL)
  }
  shared <- is_majority(rowSums(zero, na.rm = TRUE), rowSums(!is.na(zero)), count_present(y))
  # Where most series have zeros now and then, only a run that chance would not give is an outage.
  rate <- stats::median(colMeans(zero[!shared, , drop = FALSE], na.rm = TRUE), na.rm = TRUE)
  collect_faults(columns, function(j) {
    seen <- which(!is.na(y[, j]))
    x <- y[seen, j]
    runs <- split_consecutive(which(x == 0))
    if (sum(x != 0) < wild_rules$min_values || length(runs) > max(3, length(x) / 8)) {
      return(NULL)
    }
    noise <- stats::median(abs(diff(x[x != 0])))
    grain <- min(diff(sort(unique(x))))
    runs <- Filter(function(run) {
      !all(shared[seen[run]]) && rate^length(run) * length(y) < 0.001 &&
        is_outage(x, run, noise, grain)
    }, runs)
    starts <- vapply(runs, function(run) seen[run[1]], 0L)
    lapply(runs[!is_seasonal(starts, cycles)], function(run) {
      place <- episode_place(run, length(x))
      new_fault(j, seen[run], c(within = "outage", first = "opens", last = "closes")[[place]])
    })
  })
}

#' Whether a run of zeros is too far below the values beside it to be chance
#' @param noise,grain Numbers: the series' usual change, and the least gap between its values.
#' @noRd
is_outage <- function(x, run, noise, grain) {
  sides <- lapply(list(run[1] - 1:5, max(run) + 1:5), function(at) x[at[at > 0]])
  level <- min(abs(vapply(sides, stats::median, 0, na.rm = TRUE)), na.rm = TRUE)
  # Counts have a noise of at least the root of their level, though most of their steps may be 0.
  noise <- max(noise, sqrt(level * grain))
  level > 2 * noise && level * sqrt(length(run)) > 5 * noise
}
