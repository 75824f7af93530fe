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

sizes <- list(
  "3,000 controls, 100 times" = list(q = 3001, start = 71),
  "200 of 1,000 series treated at 41 dates" = list(q = 1000, start = rep_len(50:90, 200))
)
for (label in names(sizes)) {
  y <- factor_panel(sizes[[label]]$q, 100)
  start <- sizes[[label]]$start
  names(start) <- colnames(y)[seq_along(start)]
  report(paste0(label, ": seconds"), seconds(times = 1, {
    causal_effects(suppressMessages(counterfactual(y, start, seed = 1)), "average", pool = TRUE)
  }))
  report("  peak megabytes so far", own_peak_megabytes())
}
