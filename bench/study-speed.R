# The time and memory of the default study: small beside the sparse search, and at scale.
source("bench/setup.R")
options(sgdlm.threads = 1)

set.seed(1)
small <- factor_panel(39, 31)
answer <- function(parents) {
  study <- counterfactual(small, 20, "s01", seed = 1, parents = parents)
  list(causal_effects(study), causal_effects(study, "average"))
}
default <- seconds(answer("auto"), batch = 10)
report("39 series, 31 times, 10,000 paths: seconds", default)
report("  over the sparse search's", default / seconds(answer("sparse"), batch = 3))

large <- function(label, q, start) {
  y <- factor_panel(q, 100)
  names(start) <- colnames(y)[seq_along(start)]
  report(paste0(label, ": seconds"), seconds(times = 1, {
    causal_effects(suppressMessages(counterfactual(y, start, seed = 1)), "average", pool = TRUE)
  }))
  report("  peak megabytes so far", own_peak_megabytes())
}
large("3,000 controls, 100 times", 3001, 71)
large("200 of 1,000 series treated at 41 dates", 1000, rep_len(50:90, 200))
