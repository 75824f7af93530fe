# Tells the user of sgdlm() when the data plainly have something that the model leaves out. Each
# test is strict, so that a model which is merely imperfect passes in silence.

# The tests read the latest rows only, and need at least the fewest.
advice_rows <- c(fewest = 24, most = 2000)

#' @param fit A fit that has seen all its data.
#' @noRd
warn_ignored <- function(fit) {
  if (nrow(fit$data$values) < advice_rows[["fewest"]] || isFALSE(getOption("sgdlm.advice"))) {
    return(invisible())
  }
  data <- fit$data
  if (nrow(data$values) > advice_rows[["most"]]) data <- trim_data(data, advice_rows[["most"]])
  model <- fit$model
  child <- rep.int(seq_along(model$dim), model$dim)
  has <- function(kinds) seq_along(model$dim) %in% child[model$kind %in% kinds]
  # Parents, lags and regressors may carry a trend or a season, and so may a quick intercept.
  reads <- has(c("parent", "xreg", "covariate"))
  follows <- reads | has(c("trend", "lag")) | model$persistence > 0 | model$discount[, 1] < 0.9 |
    seq_along(model$dim) %in% which(lengths(model[["drift"]]) > 0 | lengths(model$evolution) > 0)
  cycles <- reads | has("season") | seq_along(model$dim) %in% child[model$lag >= data$frequency]
  found <- c(
    advice(
      data, trending(data$values, !follows), "a clear trend",
      "Set `trend = TRUE` or `persistence = 1` in sgdlm_spec()"
    ),
    advice(
      data, seasonal(data$values, data$frequency, !cycles), "a clear season",
      "Set `season = TRUE` in sgdlm_spec()"
    ),
    split_advice(data, which(model[["tails"]] > 0))
  )
  if (length(found) > 0) {
    warn_sgdlm(paste(c(found, "auto_sgdlm() chooses a model for you."), collapse = "\n"),
      class = "ignored"
    )
  }
}

advice <- function(data, flagged, what, remedy) {
  if (length(flagged) > 0) {
    paste0(
      "The model ignores ", what, " in ", quoted(colnames(data$values)[flagged], 3), ". ",
      remedy, "."
    )
  }
}

#' The series of which a straight line explains four fifths
#' @param tested Logical, per series.
#' @noRd
trending <- function(values, tested) {
  if (!any(tested)) {
    return(integer())
  }
  values <- values[, tested, drop = FALSE]
  fit <- suppressWarnings(stats::cor(seq_len(nrow(values)), values, use = "pairwise.complete.obs"))
  which(tested)[which(fit^2 > 0.8 & colSums(!is.na(values)) >= advice_rows[["fewest"]])]
}

#' The series of whose changes, or values, the place in the cycle explains half, beyond all chance
#' @noRd
seasonal <- function(values, frequency, tested) {
  if (frequency < 2 || nrow(values) <= 2 * frequency) {
    return(integer())
  }
  place <- floor(seq_len(nrow(values)) %% frequency)
  repeats <- function(x) {
    known <- !is.na(x)
    groups <- length(unique(place[known]))
    left <- sum(known) - groups
    if (left < groups || groups < 2 || !varies(x)) {
      return(FALSE)
    }
    x <- x[known] - mean(x[known])
    unexplained <- sum((x - stats::ave(x, place[known]))^2) / sum(x^2)
    unexplained * (sum(known) - 1) / left < 0.5 &&
      stats::pbeta(unexplained, left / 2, (groups - 1) / 2) < 1e-5 / ncol(values)
  }
  Filter(function(j) repeats(c(NA, diff(values[, j]))) || repeats(values[, j]), which(tested))
}

#' @param robust Integer: the series whose tails already cope with one.
#' @noRd
split_advice <- function(data, robust) {
  found <- find_splits(data)
  found <- found[!found[, 2] %in% robust, , drop = FALSE]
  if (nrow(found) > 0) {
    series <- colnames(data$values)[found[, 2]]
    places <- paste0("\"", series, "\" at ", time_labels(data, found[, 1]))
    paste0(
      "What looks like a share split or a change of unit counts as a real move: ",
      enumerate(places, 3), ". Adjust the earlier values, or set `tails` in sgdlm_spec()."
    )
  }
}
