# Coverage of 90% intervals and false alarms of the monitors, on 400 simulated panels a design.
source("bench/setup.R")
options(sgdlm.threads = 1)
panels <- 400
times <- 35

designs <- list(
  "1 and 30" = list(q = 31, start = 26),
  "14 and 2" = list(q = 16, start = rep(26, 14)),
  staggered = list(q = 15, start = c(20, 23, 26, 29, 32))
)

# Each source gives untreated data, the size of an effect, and how to analyse them.
from_model <- function(discount) {
  function(q) {
    parents <- random_parents(q)
    spec <- sgdlm_spec(
      prior = do.call(sgdlm_prior, model_prior),
      discount = sgdlm_discount(discount, discount, discount)
    )
    list(
      y = model_panel(parents, times, discount), effect = 3,
      settings = list(graph = named_parents(parents), spec = spec)
    )
  }
}
sources <- list(
  "model, constant" = from_model(1), "model, drifting" = from_model(0.97),
  "factors, sparse" = function(q) {
    y <- factor_panel(q, times, memory = runif(1))
    list(y = y, effect = 6, settings = list(parents = "sparse"))
  }
)

analyse <- function(seed, source, design, has_effect) {
  set.seed(seed)
  # Now and then the truth drifts so near a singular system that the plain-R simulator fails.
  panel <- tryCatch(source(design$q), error = function(error) NULL)
  redrawn <- is.null(panel)
  if (redrawn) panel <- source(design$q)
  treated <- seq_along(design$start)
  truth <- has_effect * panel$effect * outer(seq_len(times), design$start, ">=")
  panel$y[, treated] <- panel$y[, treated] + truth
  start <- stats::setNames(design$start, colnames(panel$y)[treated])
  study <- suppressWarnings(
    do.call(counterfactual, c(list(panel$y, start, draws = 2000), panel$settings))
  )
  covers <- function(table, truth) mean(table$conf.low <= truth & truth <= table$conf.high)
  last <- function(table) table[table$time == times, ]
  alarm <- function(comparison) last(suppressMessages(monitor(study, comparison)))$probability > 0.9
  c(
    pointwise = covers(causal_effects(study), has_effect * panel$effect),
    cumulative = covers(last(causal_effects(study, "cumulative")), colSums(truth)),
    pooled = covers(last(causal_effects(study, "cumulative", pool = TRUE)), sum(truth)),
    discount = alarm("discount"), counterfactual = alarm("counterfactual"), redrawn = redrawn
  )
}

cat("Coverage, then the share of panels whose monitor ends above 0.9, in %\n")
cases <- expand.grid(
  effect = c(FALSE, TRUE), design = names(designs), source = names(sources),
  stringsAsFactors = FALSE
)
shares <- t(vapply(seq_len(nrow(cases)), function(i) {
  runs <- parallel::mclapply(
    i * panels + seq_len(panels), analyse, sources[[cases$source[i]]], designs[[cases$design[i]]],
    cases$effect[i], mc.cores = 2
  )
  for (run in runs) if (inherits(run, "try-error")) stop(run)
  message(toString(cases[i, ]), " done")
  rowMeans(simplify2array(runs))
}, numeric(6)))
print(cbind(cases[3:1], round(100 * shares, 1)), row.names = FALSE)
