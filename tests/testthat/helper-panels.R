# Simulated panels with a known truth, for the tests and bench/. They use nothing of the package.

panel_names <- function(q) {
  sprintf("s%02d", seq_len(q))
}

autoregression <- function(times, columns, memory) {
  shocks <- matrix(rnorm(times * columns), times)
  if (memory < 1) shocks[1, ] <- shocks[1, ] / sqrt(1 - memory^2)
  matrix(stats::filter(shocks, memory, "recursive"), times)
}

# Three latent factors: a drifting trend, a random walk and a cycle. Each series has its own level,
# loadings, and noise with autocorrelation `memory`. No SGDLM gives these data.
factor_panel <- function(q, times, memory = 0.5, noise = 1, season = 0) {
  factors <- cbind(
    seq_len(times) + autoregression(times, 1, 1), autoregression(times, 1, 1),
    2 * autoregression(times, 1, 0.6)
  )
  loadings <- rbind(runif(q, 0.5, 1.5), rnorm(q, 0, 0.7), rnorm(q, 0.7, 0.5))
  y <- rep(runif(q, 50, 150), each = times) + factors %*% loadings +
    autoregression(times, q, memory) * rep(noise * runif(q, 0.7, 1.3), each = times)
  if (season > 0) {
    turns <- outer(2 * pi * seq_len(times) / 12, rnorm(q, 0, 0.7), "+")
    y <- y + season * (sin(turns) + 0.5 * cos(2 * turns))
  }
  colnames(y) <- panel_names(q)
  y
}

# A graph with cycles, in which treated series are both children and parents of controls.
random_parents <- function(q, count = 2) {
  lapply(seq_len(q), function(j) sort(setdiff(seq_len(q), j)[sample.int(q - 1, min(count, q - 1))]))
}

named_parents <- function(parents, series = panel_names(length(parents))) {
  stats::setNames(lapply(parents, function(at) series[at]), series)
}

model_prior <- list(intercept = 0, intercept_var = 1, coef_var = 0.1, df = 10, variance = 1)

prior_state <- function(j, dimension, prior = model_prior) {
  list(
    m = c(prior$intercept, numeric(dimension - 1)),
    M = diag(c(prior$intercept_var, rep(prior$coef_var, dimension - 1)), dimension),
    n = prior$df, s = prior$variance
  )
}

# Data from an SGDLM with intercepts and `model_prior`. With a discount of 1 its parameters are
# drawn once. Otherwise each time's are drawn from the prior that the plain-R filter has reached.
model_panel <- function(parents, times, discount = 1) {
  q <- length(parents)
  rates <- list(state = discount, parents = discount, volatility = discount, form = "block")
  states <- Map(prior_state, seq_len(q), 1 + lengths(parents))
  system <- reference_system(parents)
  y <- matrix(0, times, q, dimnames = list(NULL, panel_names(q)))
  for (t in seq_len(times)) {
    if (t == 1 || discount < 1) drawn <- lapply(states, reference_draw, 1)
    right <- vapply(drawn, function(one) one$theta[1] + rnorm(1) / sqrt(one$lambda), 0)
    y[t, ] <- solve(system(unlist(lapply(drawn, function(one) one$theta[-1]))), right)
    if (discount == 1) next
    states <- Map(function(state, at, value) {
      reference_update(state, c(1, unname(y[t, at])), value)
    }, states, parents, unname(y[t, ]))
    states <- lapply(recoupled(states, parents), reference_evolve, 1, rates)
  }
  y
}

# The closed form while its shifts are small, and importance sampling otherwise.
recoupled <- function(states, parents) {
  closed <- reference_analytic(states, parents)$states
  small <- all(mapply(function(a, b) det(a$M) > 0.8 * det(b$M), closed, states))
  if (small) closed else reference_importance(states, parents, 10000)$states
}
