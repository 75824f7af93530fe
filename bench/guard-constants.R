# Derives the guard's constants. It measures the true sign risk of random components by heavy
# sampling, fits the constants of src/step_guard.c to half of them, and sets the fitted and the
# package's own side by side on the other half. The argument is the number of components.
source("bench/setup.R")
helpers <- new.env(parent = asNamespace("sgdlm"))
for (helper in c("reference", "panels", "fits")) {
  sys.source(sprintf("tests/testthat/helper-%s.R", helper), helpers)
}
count <- as.integer(c(commandArgs(TRUE), 600)[1])

source_lines <- unlist(lapply(c("src/step_guard.c", "src/step_guard.h"), readLines))
defined <- function(name) {
  as.numeric(sub(".* ", "", grep(paste0("^#define ", name, " "), source_lines, value = TRUE)))
}
shipped <- vapply(c(
  "JUMP_WEIGHT", "PAIR_WEIGHT", "MODE_WEIGHT", "MODE_DF_FACTOR", "LONG_LOOP_WEIGHT",
  "LONG_LOOP_DF_FACTOR"
), defined, 0)
threshold <- defined("MAX_SIGN_RISK")

# The guard in plain R, with its constants left open; vignette("method") explains the terms.
jump_tail <- function(v, df) v^1.5 / (1 + 2 * v) * df / (df - 1) * (1 + 1 / (v * df))^((3 - df) / 2)
pair_tail <- function(a, df) (a + 1 / (df - 1)) * (1 + 1 / (a * df))^-df

loop_distance <- function(gain, scales) {
  right <- scales
  left <- 1 / scales / length(scales)
  for (step in seq_len(defined("POWER_STEPS"))) {
    image <- drop(gain %*% right)
    radius <- sum(left * image) / sum(left * right)
    if (radius <= defined("MIN_LOOP_GAIN")) {
      return(Inf)
    }
    right <- right + image / radius
    left <- left + drop(left %*% gain) / radius
  }
  rows <- max(sum(left * right)^2 / sum((left * right)^2), 2)
  if (radius < 1) rows * (1 / radius - 1) + (rows - 1) * log(radius) else 0
}

mode_variance <- function(operator, scales) {
  x <- sqrt(scales)
  norms <- numeric()
  for (step in seq_len(defined("POWER_STEPS"))) {
    x <- drop(operator %*% x)
    norms <- c(sum(x^2 / scales), norms)
  }
  if (norms[3] > 0) (norms[1] / norms[3])^0.25 else 0
}

guard_terms <- function(naive, parents) {
  q <- length(parents)
  gamma <- gain <- shared <- shift <- matrix(0, q, q)
  for (j in seq_len(q)) gamma[j, parents[[j]]] <- naive[[j]]$m[-1]
  inverse <- solve(diag(q) - gamma)
  for (j in seq_len(q)) {
    rows <- inverse[parents[[j]], , drop = FALSE]
    moved <- naive[[j]]$M[-1, -1, drop = FALSE] %*% rows
    gain[j, ] <- colSums(rows * moved)
    shared[j, ] <- colSums(rows * moved[, j])
    shift[j, parents[[j]]] <- moved[, j]
  }
  df <- naive[[1]]$n
  scales <- vapply(naive, `[[`, 0, "s")
  first <- diag(gain)
  minors <- gain * t(gain) - 2 * shared * t(shared) + outer(first, first)
  total <- sum(first)
  radius <- if (q > defined("SHORT_LOOP")) mode_variance(inverse %*% shift, scales) else total
  mode <- if (q > defined("ONE_MODE")) min(max(radius, first), total) else total
  distance <- max(loop_distance(gain - diag(first), scales), defined("MIN_LOOP_DISTANCE"))
  c(
    df = df, jumps = sum(jump_tail(first, df)),
    pairs = sum(pair_tail(sqrt(pmax(minors[lower.tri(minors)], 0)), df)),
    modes = if (mode > 0) total / mode else 1,
    collective = (sqrt(mode) + sqrt(mode + 4 / distance))^2 / 4,
    long_loop = if (radius > total) radius^2 / total else 0
  )
}

guard_risk <- function(k, x) {
  modes <- k[["MODE_WEIGHT"]] * x$modes * jump_tail(x$collective, k[["MODE_DF_FACTOR"]] * x$df)
  long <- k[["LONG_LOOP_WEIGHT"]] * jump_tail(x$long_loop, k[["LONG_LOOP_DF_FACTOR"]] * x$df)
  pmin(k[["JUMP_WEIGHT"]] * (x$jumps + pmax(modes, long)) + k[["PAIR_WEIGHT"]] * x$pairs, 1)
}

# Components far from the threshold are decided rightly by any constants, and are passed over.
measure_case <- function() {
  repeat {
    case <- helpers$random_component(c(2, 2, 2, 3, 3, 4, 5, 6, 8, 12, 20))
    step <- function(method, draws) {
      helpers$step_from(case$states, case$y, case$parents, method, draws)
    }
    closed <- tryCatch(step("analytic", 100), sgdlm_error = function(error) NULL)
    risk <- if (!is.null(closed)) diagnostics(closed)$sign_risk else 1
    if (risk > threshold / 100 && risk < defined("FULL_SIGN_RISK")) break
  }
  heavy <- step("importance", 4e5)
  naive <- lapply(case$states, function(state) {
    reference_update(state, replace(0 * state$m, 1, 1), 0)
  })
  c(
    guard_terms(naive, case$parents), package = risk,
    truth = expm1(c(logLik(heavy) - logLik(closed))) / 2,
    mean_error = helpers$mean_gap(states(closed), states(heavy))
  )
}

set.seed(2)
cases <- as.data.frame(t(replicate(count, measure_case())))
stopifnot(max(abs(guard_risk(shipped, cases) - cases$package)) < 1e-6)
fitting <- seq_len(count) %% 2 == 1

# An estimate that is too low costs accuracy, and one too high only time, so the first weighs nine
# times as much. Risks are compared in logs, above a floor that hides the sampling noise.
loss <- function(k, x) {
  gap <- log((pmax(x$truth, 0) + threshold) / (guard_risk(k, x) + threshold))
  mean(pmax(0.9 * gap, -0.1 * gap))
}
# A slight pull towards 1 settles the constants of terms that seldom matter.
objective <- function(k) loss(exp(k), cases[fitting, ]) + 1e-4 * sum(k^2)
found <- optim(0 * shipped, objective, control = list(maxit = 5000))
constants <- list(fitted = exp(found$par), package = shipped)

held_out <- cases[!fitting, ]
options(scipen = 9)
print(signif(vapply(constants, function(k) {
  closed <- guard_risk(k, held_out) <= threshold
  c(
    k, "loss on the other half" = loss(k, held_out), "% of it in closed form" = 100 * mean(closed),
    "their worst error in log predictive" = max(abs(log1p(2 * held_out$truth[closed]))),
    "their worst error in a mean" = max(held_out$mean_error[closed])
  )
}, numeric(10)), 3))
cat("\nMAX_SIGN_RISK: the worst errors among the components that each threshold lets through\n")
print(signif(t(vapply(threshold * c(0.5, 1, 2, 5, 10), function(most) {
  closed <- cases[cases$package <= most, ]
  c(threshold = most, log_pred = max(abs(log1p(2 * closed$truth))), mean = max(closed$mean_error))
}, numeric(3))), 2))
