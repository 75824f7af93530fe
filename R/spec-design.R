# A design is a specification worked out for one data set: all of a model but its parents.
#
# Terms that are not series are columns of one matrix: ones, zeros, the waves of the seasons, then
# the regressors and covariates. A term has a `source`, which is such a column if its `lag` is -1
# and otherwise a series; 0 stands for the series whose equation it is.

#' @param spec An aligned `sgdlm_spec`.
#' @param data An `sgdlm_data`.
#' @return A list: `variants`, the distinct specifications, each with its `terms` and the `rows` of
#'   the series that it serves; `waves`; `lags`, the longest; and `settled`, whether later data
#'   could not change the defaults.
#' @noRd
new_design <- function(spec, data) {
  series <- colnames(data$values)
  if (length(series) > limits$series) {
    stop_sgdlm("A model can have at most ", counted(limits$series, "series", "series"), ".",
      class = "limit"
    )
  }
  special <- match_names(named_series(spec), series, "spec")
  labels <- c(series[special], ".default")
  rows <- c(as.list(special), list(seq_along(series)[!seq_along(series) %in% special]))
  variants <- lapply(labels[lengths(rows) > 0], function(name) for_series(spec, name))
  waves <- lapply(variants, season_waves, data$frequency)
  all_waves <- unique(unlist(waves))
  opening <- opening_stretch(data)
  persistences <- unique(vapply(variants, `[[`, 0, "persistence"))
  scales <- lapply(persistences, opening_scales, opening)
  lags <- 0L
  for (v in seq_along(variants)) {
    variant <- variants[[v]]
    columns <- list(
      waves = 2L + match(waves[[v]], all_waves),
      xreg = 2L + length(all_waves) + xreg_columns(spec$xreg, labels[v])
    )
    variant$terms <- own_terms(variant, waves[[v]], columns, series)
    variant <- add_covariate_terms(variant, data, 2L + length(all_waves) + xreg_count(spec$xreg))
    variant$evolution <- own_evolution(variant, labels[v])
    variant$rows <- rows[[v]]
    variant$scales <- scales[[match(variant$persistence, persistences)]]
    variants[[v]] <- variant
    lags <- max(lags, variant$terms$lag, variant$persistence > 0)
  }
  settled <- all(opening$settled, unlist(lapply(variants, function(v) v$covariates$settled)))
  list(variants = variants, waves = all_waves, lags = lags, settled = settled)
}

#' A design whose defaults come from early data alone
#'
#' A series that has not varied by then has nothing else to go on, and uses its later values.
#' @param last Integer: for each series, the last row that may be used.
#' @noRd
early_design <- function(spec, data, last) {
  early <- hide_after(data$values, last)
  usable <- varying_columns(early)
  data$values[, usable] <- early[, usable]
  replace(new_design(spec_rows(spec, seq_len(min(last))), data), "settled", TRUE)
}

#' A specification's waves
#' @return Cycles per period: positive for a cosine, negative for a sine.
#' @noRd
season_waves <- function(spec, frequency) {
  if (length(spec$season) == 0) {
    return(NULL)
  }
  if (isTRUE(spec$season) && frequency < 2) {
    stop_sgdlm(
      "`season = TRUE` needs data with a seasonal frequency. Give `season` the number of ",
      "periods in a cycle, or set `frequency` in sgdlm_data()."
    )
  }
  periods <- if (isTRUE(spec$season)) frequency else spec$season
  cycles <- unlist(lapply(periods, function(p) seq_len(min(p %/% 2, spec$harmonics)) / p))
  waves <- c(rbind(unique(cycles), -unique(cycles)))
  # A sine at half a cycle per period is zero at every time.
  waves[waves != -0.5]
}

#' Where one series' regressors lie among those of all series
#' @noRd
xreg_columns <- function(xreg, name) {
  if (is.null(xreg)) {
    return(integer())
  }
  widths <- lengths(lapply(part_values(xreg), colnames))
  part <- match(name, names(widths), nomatch = match(".default", names(widths)))
  sum(widths[seq_len(part - 1)]) + seq_len(widths[[part]])
}

#' @param columns List: where the `waves` and the `xreg` of this specification lie.
#' @return A list of vectors with an entry per term: `label`, `kind`, `source`, `lag`, and the
#'   `centre` and `spread` of the terms that are not series.
#' @noRd
own_terms <- function(spec, waves, columns, series) {
  if (spec$trend && !spec$intercept) stop_sgdlm("A `trend` needs an `intercept`.")
  lags <- spec$lags
  named <- !is.na(lags$series)
  sources <- replace(integer(length(named)), named, match_names(lags$series[named], series, "lags"))
  counts <- c(spec$intercept, spec$trend, length(named), length(columns$xreg), length(waves))
  kind <- rep.int(c("intercept", "trend", "lag", "xreg", "season"), counts)
  fixed <- seq_len(spec$intercept + spec$trend)
  regressors <- if (!is.null(spec$xreg)) regressor_scales(spec$xreg)
  list(
    label = c(
      kind[fixed], lag_labels(lags$series, lags$order), colnames(spec$xreg),
      if (!is.null(waves)) sprintf("%s(%.4g)", ifelse(waves > 0, "cos", "sin"), 1 / abs(waves))
    ),
    kind = kind,
    source = c(fixed, sources, columns$xreg, columns$waves),
    lag = replace(rep.int(-1L, length(kind)), kind == "lag", lags$order),
    centre = replace(numeric(length(kind)), kind == "xreg", regressors$centre),
    # A slope is a regressor on time, and the waves share one series' worth of variance.
    spread = c(
      c(1, stats::sd(seq_len(opening_length)))[fixed], rep.int(1, counts[3]), regressors$spread,
      rep.int(sqrt(counts[5]) / 2, counts[5])
    )
  )
}

own_evolution <- function(spec, name) {
  own <- length(spec$terms$kind)
  if (is.null(spec$evolution)) {
    return(if (spec$trend) replace(diag(own), own + 1:2, c(1, spec[["damping"]] %||% 1)))
  }
  if (nrow(spec$evolution) != own) {
    stop_sgdlm(
      "`evolution` is ", nrow(spec$evolution), " by ", nrow(spec$evolution), ", but ",
      if (name == ".default") "each series" else paste("series", quoted(name)), " has ",
      counted(own, "own term"), ": ", enumerate(spec$terms$label), "."
    )
  }
  spec$evolution
}

#' The terms that are not series, at some rows
#' @param spec An aligned specification.
#' @param rows Integer: rows of the data as it is held.
#' @noRd
design_rows <- function(waves, spec, rows, data) {
  x <- cbind(rep.int(1, length(rows)), 0)
  if (length(waves) > 0) {
    # A sine is a cosine a quarter of a cycle late.
    turns <- outer(rows + data$dropped, abs(waves)) - rep(0.25 * (waves < 0), each = length(rows))
    x <- cbind(x, cospi(2 * turns))
  }
  xreg <- if (!is.null(spec[["xreg"]])) unname(part_values(spec_rows(spec, rows)$xreg))
  do.call(cbind, c(list(x), xreg, list(covariate_rows(data, spec$persistence, rows))))
}
