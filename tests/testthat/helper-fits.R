# Small fits, and ways to compare them with the plain-R filter.

model_spec <- function(discount = 1, ..., prior = model_prior) {
  sgdlm_spec(
    prior = do.call(sgdlm_prior, prior), discount = sgdlm_discount(discount, discount, discount),
    ...
  )
}

uniform_discount <- function(discount, form = "block") {
  list(state = discount, parents = discount, volatility = discount, form = form)
}

noise_panel <- function(times, q) {
  matrix(rnorm(times * q), times, dimnames = list(NULL, panel_names(q)))
}

quietly <- function(code) {
  suppressMessages(code, classes = "sgdlm_note")
}

expect_refusal <- function(code, pattern, class = "sgdlm_error") {
  testthat::expect_error(code, pattern, class = class)
}

bare_states <- function(x, time = NULL) {
  lapply(unname(states(x, time)), lapply, unname)
}

# The largest difference of means, in the second's posterior scales.
mean_gap <- function(states, truth) {
  max(mapply(function(a, b) max(0, abs(a$m - b$m) / sqrt(diag(b$M))), states, truth))
}

# A fit of one step from given states, for series with an intercept and parents.
step_from <- function(states, y, parents, method, draws = 10000, seed = 1, stable = FALSE) {
  data <- sgdlm_data(matrix(1:2, 2, length(y), dimnames = list(NULL, panel_names(length(y)))))
  spec <- model_spec()
  control <- new_control(method, draws, seed, stable)
  fit <- start_fit(head_data(data, 1), spec, new_design(spec, data), parents, control)
  fit$data$values[] <- y
  fit$memory$states <- unlist(lapply(states, function(state) {
    c(state$n, state$s, state$m, state$M[upper.tri(state$M, diag = TRUE)])
  }))
  advance(fit, new_runtime(2))
}

cycle_state <- function(mean, variance, n = 8, s = 0.5) {
  list(
    m = c(0.2, mean),
    M = matrix(c(0.5, 0.3 * sqrt(variance))[c(1, 2, 2, 1)], 2) * c(1, 1, 1, 2 * variance), n = n,
    s = s
  )
}

# Two series on a 2-cycle, by quadrature over their two coefficients. Returns p(y), and for the
# first series E[lambda] and E[lambda gamma], each times p(y).
cycle_quadrature <- function(states, y, points = 600) {
  naive <- Map(function(state, j) reference_update(state, c(1, y[3 - j]), y[j]), states, 1:2)
  angle <- (seq_len(points) - 0.5) / points * pi - pi / 2
  z <- tan(angle)
  gamma <- lapply(naive, function(state) state$m[2] + sqrt(state$M[2, 2]) * z)
  mass <- lapply(naive, function(state) dt(z, state$n) * (1 + z^2) * pi / points)
  weight <- mass[[1]] * drop(abs(1 - outer(gamma[[1]], gamma[[2]])) %*% mass[[2]])
  precision <- (naive[[1]]$n + 1) / (naive[[1]]$n + z^2) / naive[[1]]$s
  density <- exp(
    sum(mapply(function(state, j) reference_log_t(state, c(1, y[3 - j]), y[j]), states, 1:2))
  )
  density * c(sum(weight), sum(weight * precision), sum(weight * precision * gamma[[1]]))
}

# The same three numbers from a fit, as log p(y), s and m.
cycle_summary <- function(fit) {
  first <- states(fit)[[1]]
  c(diagnostics(fit)$log_pred, first$s, first$m[[2]])
}

quadrature_summary <- function(moments) {
  c(log(moments[1]), moments[1] / moments[2], moments[3] / moments[2])
}

# A short study whose treated series is a child and a parent of controls.
small_study <- function(y = small_panel(), ..., intervention = 21, draws = 2000) {
  graph <- list(s01 = c("s02", "s03"), s03 = "s01", s04 = "s02")
  counterfactual(
    y, intervention, "s01", graph = graph, spec = model_spec(0.98), draws = draws, seed = 1, ...
  )
}

small_panel <- function() {
  set.seed(11)
  y <- noise_panel(26, 4) + 1.5 * rnorm(26)
  y[21:26, 1] <- y[21:26, 1] + 5
  y
}

skip_unless_installed_here <- function() {
  # Code that covr has marked up cannot be sent to another process.
  testthat::skip_on_covr()
  installed <- file.exists(file.path(getNamespaceInfo("sgdlm", "path"), "Meta"))
  testthat::skip_if_not(installed, "other R processes need the installed package")
}

# Runs code in a fresh R with the package attached, and returns its value.
in_new_process <- function(code, ...) {
  skip_unless_installed_here()
  files <- tempfile(fileext = c(".R", ".rds"))
  saveRDS(list(code = substitute(code), values = list(...), library = .libPaths()), files[2])
  writeLines(c(
    "file <- commandArgs(TRUE); job <- readRDS(file); unlink(file)",
    ".libPaths(job$library); library(sgdlm); saveRDS(eval(job$code, job$values), file)"
  ), files[1])
  # R CMD check names a start-up file that the new process cannot find.
  withr::local_envvar(R_TESTS = "")
  system2(file.path(R.home("bin"), "Rscript"), shQuote(files), timeout = 120)
  readRDS(files[2])
}

# A strongly connected component with random means, spreads and tails. With y = 0 its naive
# posterior is close to these states.
random_component <- function(sizes = c(2, 2, 2, 3, 3, 4, 5, 6, 8, 12)) {
  q <- sample(sizes, 1)
  extra <- sample(c(0, 0, 0.5, 1, 2, 4), 1)
  parents <- lapply(seq_len(q), function(j) {
    unique(c(as.integer(j %% q + 1), setdiff(sample(q, min(q, rpois(1, extra))), j)))
  })
  kind <- sample(4, 1)
  size <- runif(1, 0.2, 1.2)
  variance <- exp(runif(1, log(0.003), log(0.5)))
  n <- sample(c(1.5, 2, 3, 4, 6, 9, 15, 30, 100), 1)
  states <- lapply(lengths(parents), function(k) {
    mean <- switch(kind,
      numeric(k), size * prop.table(runif(k)), rnorm(k, 0, size / sqrt(k)),
      rbinom(k, 1, 0.6) * sample(c(-1, 1), k, TRUE) / sqrt(k)
    )
    spread <- crossprod(matrix(rnorm((k + 1) * (k + 4)), k + 4)) / (k + 4)
    list(m = c(0, mean), M = variance / k * spread, n = n, s = 1)
  })
  list(states = states, parents = parents, y = numeric(q))
}

counterfactual_paths <- function(study) {
  causal_effects(study)[c("series", "time", "counterfactual")]
}

# The largest gap between a sample's distribution function and the uniform one, times sqrt(n).
# It passes 1.95 once in a thousand times.
uniform_distance <- function(p) {
  sqrt(length(p)) * max(abs(sort(p) - (seq_along(p) - 0.5) / length(p)))
}

first_prior <- function(fit) {
  fit$history[[2]] <- fit$history[[1]]
  bare_states(fit, diagnostics(fit)$time[1])
}

gappy_panel <- function() {
  y <- small_panel()
  y[cbind(c(3, 14, 15, 18, 22, 24), c(2, 2, 3, 1, 4, 3))] <- NA
  y
}
