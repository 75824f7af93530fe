# Calls every C routine, on each of its main branches, with tiny inputs: for valgrind, or with the
# argument `gctorture` for a garbage collection at every allocation inside the routines.
library(sgdlm)
core <- asNamespace("sgdlm")

if ("gctorture" %in% commandArgs(TRUE)) {
  # Tortured R code would take hours, and it is the C code that must protect its objects. Each
  # result is compared with an untortured one.
  tortured <- function(run) {
    force(run)
    function(call, ...) {
      expected <- run(call, ...)
      again <- substitute(call)
      caller <- parent.frame()
      gctorture(TRUE)
      on.exit(gctorture(FALSE))
      found <- eval(again, caller)
      gctorture(FALSE)
      stopifnot(identical(found, expected))
      found
    }
  }
  for (name in c("run_core", "run_steps")) assignInNamespace(name, tortured(core[[name]]), "sgdlm")
}

set.seed(1)
y <- matrix(rnorm(21), 7, dimnames = list(NULL, c("a", "b", "c")))
y[4, "b"] <- NA
data <- suppressMessages(sgdlm_data(y))
graph <- list(a = "b", b = c("a", "c"))
spec <- sgdlm_spec(lags = "b", trend = TRUE)
quick <- function(...) suppressWarnings(sgdlm(..., draws = 101, seed = 1, threads = 2))

fit <- quick(data, graph, spec)
sampled <- quick(data, graph, spec, "importance", stable = TRUE)
results <- list(
  predict(fit, 2, draws = 101), predict(sampled, draws = 101),
  predict(fit, 2, given = list(b = 1), draws = 101), factors(fit, time = c(4, 7), draws = 101),
  screen_parents(data, spec, expected = 1, keep = 1, allowed = list(b = NULL, c = NULL))
)

# A component large enough for a dense core, iterative solutions and a linearised determinant.
large <- matrix(rnorm(3 * 200), 3)
large[3, 1] <- NA
edges <- t(vapply(1:200, function(j) 1:200 %in% sample(setdiff(1:200, j), 8), logical(200)))
wide <- suppressMessages(quick(large, edges, sgdlm_spec(prior = sgdlm_prior(df = 30)), "analytic"))
results <- c(results, list(predict(wide, draws = 100)))

results <- c(results, screen_parents(large[, 1:21], expected = 1, keep = 1, shortlist = 3))

# The same by probing, and with coefficients so large that probing falls back on the exact path.
options(sgdlm.inverse = "probing")
for (share in c(0.9, 6)) {
  held <- sgdlm_spec(prior = sgdlm_prior(df = 30, parent_share = share))
  results <- c(results, list(predict(quick(large[1:2, ], edges, held, "analytic"), draws = 100)))
}
options(sgdlm.inverse = NULL)

# Parents that change, by hand and by a rule, with a trend, a gap and an equation of no terms.
linked <- matrix(rnorm(3 * 40), 40, dimnames = list(NULL, c("a", "b", "c"))) + 3 * rnorm(40)
linked[15, 2] <- NA
for (terms in list(sgdlm_spec(trend = TRUE), sgdlm_spec(intercept = FALSE))) {
  ruled <- suppressMessages(sgdlm(linked, adaptive_graph(), terms, draws = 100, seed = 1))
  results <- c(results, list(update(ruled, linked[1:2, ], graph = list(a = c("b", "c"), b = "a"))))
}

# Rows added to a long matrix without a copy, read in part and whole; LAPACK; the components.
long <- core$append_rows(core$append_rows(matrix(0, 200, 100), large[1:2, 1:100]), large[, 1:100])
options(sgdlm.lapack = TRUE)
results <- c(
  results, list(long[204, ], sum(long), update(wide, large[1, ]), graph_structure(graph))
)
options(sgdlm.lapack = NULL)

# Paths that a shock among many children makes the study draw again.
set.seed(2)
star <- matrix(rnorm(126), 6, dimnames = list(NULL, letters[1:21]))
star[6, -1] <- 3 * star[5, -1] + 4
children <- outer(1:21 > 1, 1:21 == 1)
redrawn <- suppressWarnings(suppressMessages(
  counterfactual(star, 5, "a", graph = children, spec = sgdlm_spec(), draws = 101, seed = 1)
))
stopifnot(redrawn$cfm$fits[[1]]$paths$redraw$attempts > 0)

# The dense counterfactual, with seasons, a gap and two treated series, and with no controls.
counts <- ts(matrix(rpois(20 * 5, 3), 20, dimnames = list(NULL, letters[1:5])), frequency = 4)
counts[3, 1:2] <- NA
for (controls in list(letters[3:5], character())) {
  dense <- suppressMessages(counterfactual(counts, 5, c("a", "b"), controls, draws = 101, seed = 1))
  results <- c(results, list(nowcasts(dense)))
}

# Drift, tails and terms that stand still, in the filter, in screening and in forecasts.
structural <- sgdlm_spec(1:2, trend = TRUE, drift = sgdlm_drift(0.5, parents = 0.01), tails = 5)
drifting <- suppressWarnings(sgdlm(counts, list(b = "a"), structural, draws = 101, seed = 1))
results <- c(results, list(
  predict(drifting, h = 3, draws = 101), fitted(drifting), screen_parents(counts, structural)
))

# Errors leave a routine as an interrupt does, and must leak nothing.
fit$model$source[1] <- 99L
refused <- tryCatch(predict(fit, draws = 100), sgdlm_error = identity)
sampled$memory$states[3] <- 1e200
sampled$model$settled <- TRUE
overflowed <- tryCatch(update(sampled, y[1, ]), sgdlm_error = identity)
stopifnot(inherits(refused, "sgdlm_error_format"), inherits(overflowed, "sgdlm_error_numerical"))
cat("Every routine ran.\n")
