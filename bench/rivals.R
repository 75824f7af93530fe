# Defaults on two real panels: the treated unit, then each untreated unit as a false one, beside
# CausalImpact and Synth where those are installed. Everything runs on one thread.
source("bench/setup.R")
options(sgdlm.threads = 1)

wide <- function(rows, time, series, value) {
  data <- sgdlm_data(as.data.frame(rows), time, series, value)
  structure(data$values, years = data$time)
}
smoking <- cran_data("tidysynth", "smoking.rda")
panels <- list(
  prop99 = list(y = wide(smoking, "year", "state", "cigsale"), unit = "California", from = 1989),
  germany = list(y = wide(oecd_gdp, "year", "country", "gdp"), unit = "DEU", from = 1990)
)

# Each method gives the effects after the `pre` first rows, with 90% bounds for them and their mean.
ours <- function(y, unit, pre, draws = 10000, parents = "auto") {
  study <- counterfactual(y, pre + 1, unit, draws = draws, seed = 1, parents = parents)
  pointwise <- causal_effects(study)
  average <- utils::tail(causal_effects(study, "average"), 1)
  list(
    effect = pointwise$estimate, low = pointwise$conf.low, high = pointwise$conf.high,
    average = c(average$conf.low, average$conf.high)
  )
}

causal_impact <- function(y, unit, pre) {
  y <- unname(cbind(y[, unit], y[, colnames(y) != unit]))
  impact <- CausalImpact::CausalImpact(y, c(1, pre), c(pre + 1, nrow(y)), alpha = 0.1)
  after <- as.data.frame(impact$series)[-seq_len(pre), ]
  list(
    effect = after$point.effect, low = after$point.effect.lower, high = after$point.effect.upper,
    average = unlist(impact$summary["Average", c("AbsEffect.lower", "AbsEffect.upper")])
  )
}

# Every earlier outcome is a predictor, as the other methods also see outcomes alone.
synthetic_control <- function(y, unit, pre) {
  own <- y[seq_len(pre), unit, drop = FALSE]
  donors <- y[, colnames(y) != unit]
  earlier <- donors[seq_len(pre), ]
  utils::capture.output(fit <- Synth::synth(X1 = own, X0 = earlier, Z1 = own, Z0 = earlier))
  list(effect = (y[, unit] - donors %*% fit$solution.w)[-seq_len(pre)])
}

differences <- function(y, unit, pre) {
  gap <- y[, unit] - rowMeans(y[, colnames(y) != unit])
  list(effect = gap[-seq_len(pre)] - mean(gap[seq_len(pre)]))
}

methods <- list(
  sgdlm = ours, "sgdlm, 1,000" = function(...) ours(..., draws = 1000),
  "sgdlm, sparse" = function(...) ours(..., parents = "sparse"),
  CausalImpact = causal_impact, Synth = synthetic_control, "diff-in-diff" = differences
)
for (package in c("CausalImpact", "Synth")) {
  if (!suppressMessages(requireNamespace(package, quietly = TRUE))) {
    cat(package, "is not installed, and is left out.\n")
    methods[[package]] <- NULL
  }
}

false_unit <- function(unit, method, y, pre) {
  set.seed(1)
  time <- system.time(found <- tryCatch(method(y, unit, pre), error = function(error) NULL), FALSE)
  if (is.null(found)) {
    return(rep(NA, 6))
  }
  c(
    rmse = sqrt(mean(found$effect^2)), average_error = abs(mean(found$effect)),
    coverage = mean(found$low <= 0 & found$high >= 0), width = mean(found$high - found$low),
    average_covered = if (is.null(found$average)) NA else prod(found$average) <= 0,
    seconds = time[["elapsed"]]
  )
}

for (name in names(panels)) {
  panel <- panels[[name]]
  pre <- sum(attr(panel$y, "years") < panel$from)
  cat("\n", name, ": average effect on ", panel$unit, ", with its 90% interval\n", sep = "")
  for (method in names(methods)) {
    set.seed(1)
    found <- methods[[method]](panel$y[, ], panel$unit, pre)
    cat(sprintf("  %-14s", method), round(c(mean(found$effect), found$average), 1), "\n")
  }
  for (transform in c("log", "log_diff")) {
    data <- sgdlm_data(panel$y[, ], transform = transform)
    effects <- causal_effects(
      counterfactual(data, pre + 1, panel$unit, seed = 1), "average", "original"
    )
    last <- unlist(effects[nrow(effects), c("estimate", "conf.low", "conf.high")])
    cat(sprintf("  %-14s", paste("sgdlm,", transform)), round(last, 1), "\n")
  }
  untreated <- panel$y[, colnames(panel$y) != panel$unit]
  runs <- lapply(methods, function(method) {
    vapply(colnames(untreated), false_unit, numeric(6), method, untreated, pre)
  })
  failed <- vapply(runs, function(run) is.na(run[1, ]), logical(ncol(untreated)))
  # A unit on which any method fails is left out for all.
  shared <- rowSums(failed) == 0
  table <- t(vapply(runs, function(run) {
    c(rowMeans(run[, shared]), median(run[1, shared]))
  }, numeric(7)))
  colnames(table) <- c(
    "rmse", "average_error", "coverage", "width", "average_covered", "seconds", "median_rmse"
  )
  cat("Means over", sum(shared), "of", ncol(untreated), "false treated units\n")
  print(cbind(signif(table, 3), failed = colSums(failed)))
}
