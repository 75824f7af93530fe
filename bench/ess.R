# The effective sample size of the paths with one treated series and many controls: 20 panels of
# growth rates with 25 times before the intervention and 10 after, under three kinds of graph.
source("bench/setup.R")

path_ess <- function(graph, y) {
  spec <- if (!is.null(graph)) sgdlm_spec()
  study <- suppressWarnings(counterfactual(y, 26, "s01", graph = graph, spec = spec))
  steps <- diagnostics(study)
  steps <- steps[steps$time >= 26, ]
  tapply(steps$ess, steps$time, min)
}

for (controls in c(15, 30, 50)) {
  set.seed(controls)
  ess <- replicate(20, {
    y <- diff(factor_panel(controls + 1, 36, memory = 1))
    graphs <- list(
      defaults = NULL,
      screened = screen_parents(y, until = 25, expected = 3, keep = 1, search = "forward"),
      "every control a child" = named_parents(c(list(2:3), rep(list(1L), controls)))
    )
    vapply(graphs, path_ess, numeric(10), y)
  })
  cat("\n", controls, " controls, in %\n", sep = "")
  print(round(100 * t(apply(ess, 2, function(x) {
    c(lowest = min(x), median = median(x), "times above 50%" = mean(x > 0.5))
  })), 1))
}
