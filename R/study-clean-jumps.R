# Jumps in single series: values that leave the series' path at once, and come back at once or
# never. A shock that fades, that recurs, or that other series share is data. A pass over the whole
# matrix finds the few series with a suspect jump, and only those are then read one by one.

#' @inheritParams find_cell_faults
#' @noRd
find_jump_faults <- function(y, cycles) {
  if (nrow(y) < wild_rules$min_values) {
    return(NULL)
  }
  jumps <- measure_jumps(y)
  own <- jumps$own
  present <- count_present(own)
  collect_faults(which(colSums(jumps$suspect, na.rm = TRUE) > 0), function(j) {
    seen <- which(!is.na(y[, j]))
    series <- c(
      lapply(jumps[c("size", "suspect")], function(cells) cells[seen, j]),
      list(x = y[seen, j], rows = seen, bar = jumps$bar[j], among = present)
    )
    series$size[is.na(series$size)] <- 0
    faults <- lapply(jump_episodes(series), judge_episode, series, own, j, cycles)
    Filter(Negate(is.null), faults)
  })
}

#' Each value's change from the one before, in units of its series' noise
#' @return A list of matrices like `y`: the series' `own` change; its `size` less what all series
#'   share; and whether it is `suspect`. `bar` is the size, per series, above which any jump is.
#' @noRd
measure_jumps <- function(y) {
  per_series <- function(x) rep(x, each = nrow(y))
  before <- previous_cells(y)
  count <- colSums(!is.na(y))
  scaled <- jump_scale(y, abs(y - y[before]))
  change <- scaled$level - scaled$level[before]
  own <- change - per_series(column_medians(change))
  own <- own / per_series(typical_size(own))
  own[, count < wild_rules$min_values] <- NA
  size <- unshared_changes(own, before)
  small_sample <- 1 + 5 / count
  enough <- pmax(wild_rules$gross_evidence / abs(change), wild_rules$least_size)
  gross <- scaled$in_ratios & abs(change) > log(wild_rules$gross_factor) &
    abs(size) > per_series(small_sample) * enough
  bar <- small_sample * max(wild_rules$any_size, tail_reach(size[which(!gross)]))
  suspect <- gross | abs(size) > per_series(bar)
  small <- which(suspect & scaled$small)
  suspect[small] <- is_lone_ratio(y, before, small)
  # A series that stood still while the others moved is not at fault.
  list(own = own, size = size, suspect = suspect & own / size > 0.1, bar = bar)
}

#' The scale on which jumps are measured
#'
#' For series of one sign it is logarithmic, so that growth and skew are ordinary. It turns linear
#' near zero and among small counts, where a large ratio means nothing.
#' @param steps Matrix: the size of each value's change.
#' @return A list, per cell: the `level` on that scale, whether that is `in_ratios`, and whether the
#'   change is `small` on the scale as given.
#' @noRd
jump_scale <- function(y, steps) {
  per_series <- function(x) rep(x, each = nrow(y))
  step <- typical_size(steps)
  grain <- c(column_quantiles(replace(steps, steps == 0, NA), 0, 1L))
  negative <- colMeans(y < 0, na.rm = TRUE)
  crossings <- pmin(negative, 1 - negative)
  clear_of_zero <- c(column_quantiles(abs(y), 0.05, 1L)) > 1.5 * step
  in_ratios <- per_series(crossings == 0 | (crossings <= 0.1 & clear_of_zero))
  level <- y / per_series(pmax(step / 4, 3 * grain))
  level[which(in_ratios)] <- asinh(level[which(in_ratios)])
  least <- ifelse(clear_of_zero & crossings == 0, 2.5, 4) * step
  list(level = level, in_ratios = in_ratios, small = steps <= per_series(least))
}

#' Whether cells rise thirtyfold from a value that was steady
#'
#' A jump that is small beside a series' usual change may be a pass near zero. It may also come
#' early in a series that has since grown, or changed its unit.
#' @param cells Integer: positions in `y`.
#' @noRd
is_lone_ratio <- function(y, before, cells) {
  log_ratio <- function(at) abs(log(abs(y[at] / y[before[at]])))
  steady <- pmax(log_ratio(before[cells]), log_ratio(before[before[cells]])) < 0.2
  steady & log_ratio(cells) > log(30) & abs(y[cells]) > abs(y[before[cells]])
}

#' The position in `y` of the last value above each cell in its column, or `NA`
#' @noRd
previous_cells <- function(y) {
  cells <- seq_along(y)
  before <- c(0L, cummax(cells * !is.na(y)))[cells]
  replace(before, before <= cells - c(row(y)), NA)
}

column_medians <- function(x) {
  c(column_quantiles(x, 0.5, 1L))
}

#' The standard deviation of each column, were it normal about zero. `NA` if it is nearly all zeros.
#' @noRd
typical_size <- function(x) {
  sizes <- column_quantiles(abs(x), c(0.5, 0.9), 1L)
  size <- ifelse(sizes[, 1] > 1e-6 * sizes[, 2], sizes[, 1] / 0.6745, sizes[, 2])
  replace(size, size == 0, NA)
}

#' Changes less the median series', in units of what is then left
#' @param own Matrix of standardised changes.
#' @param before From `previous_cells()`.
#' @noRd
unshared_changes <- function(own, before) {
  enough <- rowSums(!is.na(own)) >= 3
  middle <- column_quantiles(t(own), c(0.3, 0.5, 0.7), 1L)
  # Where the series split in two, the part that moves less is taken to be the sound one.
  calmer <- pmin(pmax(middle[, 1], 0), middle[, 3])
  split <- middle[, 3] - middle[, 1] > wild_rules$any_size
  common <- cumsum(ifelse(enough, ifelse(split, calmer, middle[, 2]), 0))
  from <- (before - 1L) %% nrow(own) + 1L
  # A change across a gap holds all the steps in between.
  left <- (own - (common - common[from])) / sqrt(seq_along(common) - from)
  noise <- pmax(typical_size(left), if (ncol(own) < 6) 0.5 else 0.1, na.rm = TRUE)
  left / rep(noise, each = nrow(own))
}

#' The size that one panel in five would reach if the tail of these changes were a power law.
#' Tails fall off faster than that, so far fewer do.
#' @noRd
tail_reach <- function(size) {
  tail <- column_quantiles(matrix(abs(size)), c(0.85, 0.97), 1L)
  # The share beyond falls fivefold from one quantile to the next, and must fall to 0.2 / N.
  reach <- tail[2] * (tail[2] / tail[1])^log(0.03 * length(size) / 0.2, 5)
  if (is.finite(reach)) reach else Inf
}

#' The stretches of a series that its suspect jumps mark off
#' @param series List: its values `x`, their `rows`, the fields of `measure_jumps()` for them, and
#'   `among` how many series it is.
#' @return A list of episodes: the positions `at`, and those of the `jumps` into and out of them.
#' @noRd
jump_episodes <- function(series) {
  n <- length(series$x)
  episodes <- list()
  done <- 0L
  for (k in which(series$suspect)) {
    if (k <= done) next
    episode <- leading_episode(series, k, done) %||% closed_episode(series, k, done) %||%
      list(at = k:n, jumps = k)
    done <- max(episode$jumps)
    episodes <- c(episodes, list(episode))
  }
  episodes
}

#' The first few values, if it is they that stand apart from what follows
#' @noRd
leading_episode <- function(series, k, done) {
  if (done == 0 && k - 1 <= brief_length(length(series$x))) {
    later <- stats::median(utils::head(series$x[-seq_len(k)], 7))
    apart <- abs(series$x[k - 1:0] - later)
    if (isTRUE(apart[1] > apart[2])) list(at = seq_len(k - 1), jumps = k)
  }
}

#' The stretch between a jump and the nearest one that undoes it
#' @param done Integer: the last jump that is spoken for.
#' @noRd
closed_episode <- function(series, k, done) {
  moves <- series$size * sqrt(c(1, diff(series$rows)))
  share <- -moves / moves[k]
  undoing <- setdiff(which(abs(share) > 0.5 & seq_along(share) > done), k)
  net <- cumsum(share)
  left <- ifelse(undoing > k, net[undoing] - net[k - 1], net[k] - c(0, net)[undoing])
  undoing <- undoing[abs(left) < 0.5 | abs(share[undoing] - 1) < 0.2]
  if (length(undoing) > 0) {
    jumps <- sort(c(k, undoing[which.min(abs(undoing - k - 0.1))]))
    list(at = jumps[1]:(jumps[2] - 1L), jumps = jumps)
  }
}

#' @param own That matrix of `measure_jumps()`.
#' @param j Integer: the series.
#' @return A fault, or `NULL` if the episode is data.
#' @noRd
judge_episode <- function(episode, series, own, j, cycles) {
  jump <- episode$jumps[1]
  factor <- slipped_factor(series, episode)
  slipped <- !is.na(factor)
  glaring <- slipped || is_absurd(series$x, episode$at)
  if (is_shared(own, series, jump, j, glaring) || recurs(series, jump, cycles, glaring) ||
        !stands_out(series, episode)) {
    return(NULL)
  }
  lasting <- episode_place(episode$at, length(series$x)) == "last"
  problem <- if (!lasting) "wild" else if (slipped) "unit" else "break"
  if (problem != "break" || is_lasting(series, jump)) {
    new_fault(j, series$rows[episode$at], problem, factor)
  }
}

#' The power of ten by which an episode differs from the values beside it, or `NA`
#' @noRd
slipped_factor <- function(series, episode) {
  jump <- episode$jumps[1]
  ratio <- series$x[jump] / series$x[jump - 1]
  if (!is.finite(ratio) || ratio <= 0) {
    return(NA_real_)
  }
  power <- log10(ratio) * if (episode$at[1] == 1) -1 else 1
  noise <- stats::median(abs(diff(log10(abs(series$x)))), na.rm = TRUE)
  near <- abs(power - round(power)) < min(0.04 + 4 * noise, 0.3)
  if (near && round(power) != 0) 10^round(power) else NA_real_
}

#' Whether some values are far larger than their series ever is, or large and of the wrong sign
#' @noRd
is_absurd <- function(x, at) {
  usual <- stats::median(x[-at])
  size <- stats::median(x[at]) / usual
  mean(x[-at] * usual > 0) > 0.85 && (size > 20 || size < -0.5)
}

#' Whether other series make the same jump, or too few are there to tell
#' @param glaring Logical: whether the jump is by a power of ten, or to an absurd value. That is
#'   seldom anything but an error, so it takes more to excuse it.
#' @noRd
is_shared <- function(own, series, jump, j, glaring) {
  moves <- own[series$rows[jump], ] * sign(series$size[jump])
  count <- sum(moves >= max(wild_rules$shared_size, moves[j] / 10), na.rm = TRUE)
  out_of <- sum(!is.na(moves))
  unsure <- out_of < 3 && abs(series$size[jump]) < series$bar
  is_majority(count, out_of, series$among) ||
    (!glaring && (unsure || count >= max(3, out_of / 10)))
}

#' Whether a series has other jumps, at least a third as large, often or with the seasons
#' @noRd
recurs <- function(series, jump, cycles, glaring) {
  like <- which(series$size / series$size[jump] > 1 / 3)
  (!glaring && length(like) > 3) || is_seasonal(series$rows[like], cycles)[like == jump]
}

#' Whether an episode's jumps dwarf the changes around them, as those of a volatile spell do not
#' @noRd
stands_out <- function(series, episode) {
  near <- setdiff(episode$jumps[1] + -6:6, episode$jumps)
  near <- abs(series$size[near[near > 1 & near <= length(series$size)]])
  usual <- max(sort(near)[ceiling(0.6 * length(near))], 1)
  mean(abs(series$size[episode$jumps])) > wild_rules$least_size * usual
}

#' Whether a series stays where a jump took it
#' @noRd
is_lasting <- function(series, jump) {
  after <- utils::head(series$size[-seq_len(jump)], 12)
  sum(after) / series$size[jump] > -1 / 3
}
