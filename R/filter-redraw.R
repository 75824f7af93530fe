# Draws a study's paths again when one time's data leave few of them with any weight.
#
# Each child of a missing series learns from each path's own values. So a large shock can show that
# most paths went the wrong way at *earlier* times, which no proposal for the present time can mend.
# The log weights are then nearly linear in the paths' earlier cells. The paths are drawn again from
# their start, leaning along that line, and the lean is taken out of the weights at the shock. Any
# lean leaves the paths' distribution exact; vignette("method") has the formulas.
#
# Paths that may be drawn again hold `redraw`: the `row` before their first, the `memory` there, a
# count of `attempts`, and any `shocks` so far, each with a `row` and a `slope` on earlier cells.

redraw_limits <- list(
  children = 12, # Only if a traced series has this many. Other graphs keep their seeded numbers.
  ess = 0.7, # Below this ESS it is tried.
  stride = 1, # The line holds only near the paths: one round moves them one standard deviation.
  rounds = 6, # At one time. Each starts from the weights that the last one left.
  attempts = 24, # In all. Each filters every row again, so rows and cells are limited too.
  rows = 100, cells = 100,
  sample = 4000, # Paths that fit the line.
  reach = 4 # The lean is flat beyond this many standard deviations, as the tails are heavy.
)

#' Let a fit's new paths be drawn again, if its graph calls for that
#' @noRd
allow_redraw <- function(fit) {
  children <- tabulate(unlist(model_parents(fit$model)), length(fit$paths$traced))
  if (max(children[fit$paths$traced]) >= redraw_limits$children) {
    fit$paths$redraw <- list(row = nrow(fit$filled), memory = fit$memory, attempts = 0L)
  }
  fit
}

#' Whether paths may be drawn again for a shock at `row`
#' @noRd
may_redraw <- function(paths, row) {
  !is.null(paths$redraw) && paths$redraw$attempts < redraw_limits$attempts &&
    row - paths$redraw$row <= redraw_limits$rows && sum(paths$row < row) <= redraw_limits$cells
}

#' Finish a step that the filter held before resampling
#' @param fit The fit before the filter ran.
#' @param out The filter's result, with the extended `paths`.
#' @return `out`, with a better last step and paths if drawing again gave them.
#' @noRd
settle_paths <- function(fit, out, runtime) {
  row <- nrow(fit$filled) + out$steps
  fit$filled <- append_rows(fit$filled, out$filled)
  earlier <- rbind(fit$report, out$report[-out$steps, , drop = FALSE])
  earlier <- utils::tail(earlier, row - 1L - out$paths$redraw$row)
  latest <- out
  for (round in seq_len(redraw_limits$rounds)) {
    line <- if (is_held(latest) && may_redraw(out$paths, row)) weight_line(latest, row)
    if (is.null(line)) break
    out$paths$redraw$attempts <- out$paths$redraw$attempts + 1L
    shocks <- c(latest$paths$redraw$shocks, list(list(row = row, slope = line$slope)))
    latest <- tryCatch(
      redraw_paths(fit, shocks, line, earlier, runtime),
      sgdlm_error_numerical = function(error) NULL
    )
    if (isTRUE(latest$report[, "ess"] > out$report[out$steps, "ess"])) {
      out <- replace_last_step(out, latest)
    }
  }
  if (is_held(out)) {
    before <- out$paths$row < row
    out$paths$cells[, before] <- out$paths$cells[out$held_ancestors, before]
  }
  out
}

is_held <- function(out) {
  isTRUE(out$held_ancestors[1] > 0)
}

#' The line through a held step's log weights, by the paths' earlier cells
#' @return A list: the `slope`, `centre` and `scale` of each cell, and the Cholesky `root` of their
#'   correlations. `NULL` if the line explains less than half of the loss in log ESS.
#' @noRd
weight_line <- function(out, row) {
  used <- utils::head(which(is.finite(out$held_log_weights)), redraw_limits$sample)
  cells <- scale(out$paths$cells[used, out$paths$row < row, drop = FALSE])
  if (ncol(cells) == 0 || length(used) < 5 * ncol(cells) || !all(is.finite(cells))) {
    return(NULL)
  }
  x <- cbind(1, within_reach(cells))
  y <- out$held_log_weights[used]
  # The proposal's far draws have tiny weights whatever their past, and would pull the line.
  residuals <- stats::lm.fit(x, y)$residuals
  typical <- abs(residuals - stats::median(residuals)) <= 5 * stats::mad(residuals)
  line <- stats::lm.fit(x[typical, , drop = FALSE], y[typical])
  # Normal log weights with a standard deviation of `shift` have an ESS of exp(-shift^2).
  shift <- stats::sd(line$fitted.values)
  if (anyNA(line$coefficients) || shift^2 < -log(weight_ess(y)) / 2) {
    return(NULL)
  }
  scale <- attr(cells, "scaled:scale")
  list(
    slope = unname(line$coefficients[-1] / scale) * min(redraw_limits$stride / shift, 1),
    centre = attr(cells, "scaled:center"), scale = scale,
    root = chol(crossprod(cells) / (nrow(cells) - 1) + diag(1e-8, ncol(cells)))
  )
}

weight_ess <- function(log_weights) {
  weights <- exp(log_weights - max(log_weights))
  mean(weights)^2 / mean(weights^2)
}

within_reach <- function(z) {
  pmin(pmax(z, -redraw_limits$reach), redraw_limits$reach)
}

#' The lean after a row: what the shocks still to come are expected to add to a path's log weight
#' @param count Integer: how many cells the paths have by then.
#' @return A coefficient for each of those cells, in standard units.
#' @noRd
lean_after <- function(row, count, shocks, line) {
  total <- numeric(length(line$scale))
  for (shock in shocks) {
    at <- seq_along(shock$slope)
    if (shock$row > row) total[at] <- total[at] + shock$slope * line$scale[at]
  }
  if (count == 0 || count > length(total)) {
    return(numeric(count))
  }
  drop(backsolve(line$root, line$root %*% total, k = count))
}

#' The guide that takes the paths from one lean to the next, as src/problem.h describes it
#' @param series Integer: the series whose cells the row adds.
#' @param lean,last The lean after the row, and before it.
#' @noRd
new_guide <- function(paths, series, lean, last, line) {
  old <- seq_along(last)
  z <- within_reach(scale(paths$cells, line$centre[old], line$scale[old]))
  none <- numeric(length(paths$traced))
  guide <- list(offset = drop(z %*% (lean[old] - last)), slope = none, centre = none, reach = none)
  new <- length(last) + seq_along(series)
  if (any(lean[new] != 0)) {
    guide$slope[series] <- lean[new] / line$scale[new]
    guide$centre[series] <- line$centre[new]
    guide$reach[series] <- redraw_limits$reach * line$scale[new]
  }
  guide
}

#' Draw the paths from their start to the fit's last filled row, leaning towards `shocks`
#' @param earlier Matrix: the report of each row of the paths but the last.
#' @return The filter's result for the last row, with the new `paths`.
#' @noRd
redraw_paths <- function(fit, shocks, line, earlier, runtime) {
  paths <- c(new_paths(fit$paths$traced, fit$control$draws), fit$paths["redraw"])
  paths$redraw$shocks <- shocks
  memory <- paths$redraw$memory
  # The first run's streams chose the line, so they are not used again.
  fit$control$stream <- -fit$control$stream
  last <- nrow(fit$filled)
  lean <- numeric()
  reports <- NULL
  for (row in (paths$redraw$row + 1L):last) {
    new <- fit$data$values[row, , drop = FALSE]
    series <- which(is.na(new) & paths$traced)
    before <- lean
    lean <- lean_after(row, length(before) + length(series), shocks, line)
    out <- run_filter(
      fit, row, memory, silent(runtime),
      keep = 1L, guide = new_guide(paths, series, lean, before, line),
      min_ess = if (row == last) redraw_limits$ess
    )
    memory <- out$memory
    paths <- extend_paths(paths, out, new, row - 1L)
    if (row < last) reports <- rbind(reports, out$report)
  }
  # The leans add up to nothing, so only the total is a density. And whatever they cost the earlier
  # rows in ESS is charged to this one.
  gain <- sum(reports[, "log_pred"]) - sum(earlier[, "log_pred"])
  cost <- min(prod(reports[, "ess"] / earlier[, "ess"], na.rm = TRUE), 1)
  out$report[, "log_pred"] <- out$report[, "log_pred"] + gain
  out$report[, c("ess", "ess_joint")] <- out$report[, c("ess", "ess_joint")] * cost
  c(out, list(paths = paths))
}

#' @param out,again The filter's results for some rows, and for the last of them alone.
#' @noRd
replace_last_step <- function(out, again) {
  for (field in c("report", "log_t", "filled")) out[[field]][out$steps, ] <- again[[field]]
  out$history[out$steps] <- again$history
  again$paths$redraw$attempts <- out$paths$redraw$attempts
  whole <- c("memory", "paths", "held_log_weights", "held_ancestors")
  replace(out, whole, again[whole])
}
