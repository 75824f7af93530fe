# The default study on false interventions, where the true effect is 0, beside the sparse search and
# synthetic difference-in-differences (SDID). With a folder as its argument it scores the panels
# there, and otherwise those of false-panels.R. It needs quadprog, and takes about five minutes.
source("bench/setup.R")
source("bench/false-panels.R")
options(sgdlm.threads = 1)

folder <- commandArgs(TRUE)
panels <- if (length(folder) > 0) folder_panels(folder) else held_out_panels()

run <- function(values, frequency, units, first, ...) {
  y <- ts(unname(values), frequency = frequency)
  colnames(y) <- paste0("s", seq_len(ncol(y)))
  treated <- colnames(y)[units]
  suppressMessages(counterfactual(y, time(y)[first], treated, draws = 1000, seed = 1, ...))
}

covered <- function(effects) effects$conf.low <= 0 & effects$conf.high >= 0

# The estimate and the interval score of the average effect, and whether intervals cover.
judge <- function(study, pool = FALSE) {
  average <- utils::tail(causal_effects(study, "average", pool = pool), 1)
  miss <- max(average$conf.low, -average$conf.high, 0)
  c(
    error = average$estimate, interval = average$conf.high - average$conf.low + 20 * miss,
    cover = covered(average), pointwise = mean(covered(causal_effects(study, pool = pool)))
  )
}

score_case <- function(unit, first, panel, peer) {
  values <- panel$values[seq_len(first + panel$horizon - 1), ]
  c(
    judge(run(values, panel$frequency, unit, first)),
    sparse = judge(run(values, panel$frequency, unit, first, parents = "sparse")),
    sdid = peer(values, unit, first)
  )
}

# A fifth of the series, and at most six, are treated together.
pooled_cover <- function(first, panel) {
  values <- panel$values[seq_len(first + panel$horizon - 1), ]
  varying <- which(apply(values[seq_len(first - 1), ], 2, sd) > 0)
  units <- sample(varying, min(ncol(values) %/% 5, 6))
  judge(run(values, panel$frequency, units, first), pool = TRUE)[["cover"]]
}

scores <- t(vapply(panels, function(panel) {
  cases <- if (is.null(panel$cases)) false_cases(panel, 60) else panel$cases
  found <- mapply(score_case, cases$unit, cases$first, list(panel), list(synthetic_differences))
  means <- rowMeans(found)
  over_sdid <- function(error) sqrt(mean(found[error, ]^2) / mean(found["sdid", ]^2))
  set.seed(1)
  c(
    error = over_sdid("error"), sparse_error = over_sdid("sparse.error"),
    interval = means[["interval"]] / means[["sparse.interval"]], means[c("cover", "pointwise")],
    pooled = mean(vapply(sample(cases$first, 20), pooled_cover, 0, panel)),
    sparse_cover = means[["sparse.cover"]]
  )
}, numeric(7)))
ratios <- c("error", "sparse_error", "interval")
overall <- replace(colMeans(scores), ratios, exp(colMeans(log(scores[, ratios]))))
print(round(rbind(scores, median = apply(scores, 2, median), overall), 3))
