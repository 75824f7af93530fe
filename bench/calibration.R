# Coverage of the default study's 90% intervals, in %, on 200 simulated factor panels a design.
source("bench/setup.R")
options(sgdlm.threads = 1)

designs <- list(
  "1 treated, 30 controls" = list(q = 31, start = 26),
  "1 treated, 3 controls" = list(q = 4, start = 26),
  "14 treated, 2 controls" = list(q = 16, start = rep(26, 14)),
  "5 staggered, 10 controls" = list(q = 15, start = c(20, 23, 26, 29, 32))
)

covers <- function(design) {
  y <- factor_panel(design$q, 35, memory = runif(1))
  start <- stats::setNames(design$start, colnames(y)[seq_along(design$start)])
  study <- suppressMessages(counterfactual(y, start, draws = 1000))
  share <- function(type, times, ...) {
    effects <- causal_effects(study, type, ...)
    mean((effects$conf.low <= 0 & effects$conf.high >= 0)[effects$time %in% times])
  }
  c(
    pointwise = share("pointwise", 1:35), cumulative = share("cumulative", 35),
    pooled = share("cumulative", 35, pool = TRUE)
  )
}

set.seed(1)
print(round(100 * t(sapply(designs, function(design) rowMeans(replicate(200, covers(design))))), 1))
