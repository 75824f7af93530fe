# The effective sample size (ESS) of the paths with one treated series and many controls: panels of
# growth rates with 25 times before the intervention and 10 after, under two kinds of graph. The
# arguments are the number of panels and of paths.
source("bench/setup.R")
given <- as.integer(commandArgs(TRUE))
sizes <- replace(c(40, 2000), seq_along(given), given)

path_ess <- function(graph, y) {
  study <- suppressWarnings(
    counterfactual(y, 26, "s01", graph = graph, spec = sgdlm_spec(), draws = sizes[2], seed = 1)
  )
  steps <- diagnostics(study)
  steps <- steps[steps$time >= 26, ]
  tapply(steps$ess, steps$time, min)
}

for (controls in c(15, 30, 50)) {
  set.seed(1000 + controls)
  ess <- replicate(sizes[1], {
    y <- diff(factor_panel(controls + 1, 36, memory = 1))
    graphs <- list(
      screened = screen_parents(y, until = 25, expected = 3, keep = 1, search = "forward"),
      "every control a child" = named_parents(c(list(2:3), rep(list(1L), controls)))
    )
    vapply(graphs, path_ess, numeric(10), y)
  })
  cat("\n", controls, " controls, in %\n", sep = "")
  print(round(100 * t(apply(ess, 2, function(x) {
    c(lowest = min(x), median = median(x), "panels always above 60%" = mean(colSums(x < 0.6) == 0))
  })), 1))
}
