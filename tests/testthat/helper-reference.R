# The filter of Vrotsos and West (2026) in plain R. It shares no code with the package, so it
# serves as an independent check of the C core and as the baseline for its speed.
#
# A state is list(m, M, n, s): theta | lambda ~ N(m, M / (s lambda)), lambda ~ G(n / 2, n s / 2),
# with a series' own coefficients first and then those of its parents.

# y          T x q matrix, complete.
# x          T x p matrix of own regressors for every series, or a list of q such matrices.
# parents    List of q integer vectors.
# prior      Function of (j, dimension) giving series j's state at the first time.
# discount   list(state, parents, volatility, form), each of length 1 or q.
# evolution  NULL, or a list of q matrices that evolve the own coefficients.
# Returns log_pred and ess (NA where nothing is drawn) by time, and states[[time]][[series]].
reference_filter <- function(y, x, parents, prior, discount,
                             method = c("importance", "analytic", "naive"), draws = 10000,
                             evolution = NULL) {
  recouple <- switch(match.arg(method),
    importance = function(states) reference_importance(states, parents, draws),
    analytic = function(states) reference_analytic(states, parents),
    naive = function(states) list(states = states, log_g = 0, ess = NA_real_)
  )
  series <- seq_len(ncol(y))
  if (!is.list(x)) x <- rep(list(x), ncol(y))
  own <- vapply(x, ncol, 1L)
  priors <- lapply(series, function(j) prior(j, own[[j]] + length(parents[[j]])))
  log_pred <- ess <- numeric(nrow(y))
  states <- vector("list", nrow(y))
  for (t in seq_len(nrow(y))) {
    regressors <- lapply(series, function(j) unname(c(x[[j]][t, ], y[t, parents[[j]]])))
    observed <- unname(y[t, ])
    posterior <- recouple(Map(reference_update, priors, regressors, observed))
    log_pred[t] <- sum(mapply(reference_log_t, priors, regressors, observed)) + posterior$log_g
    ess[t] <- posterior$ess
    states[[t]] <- posterior$states
    priors <- lapply(series, function(j) {
      reference_evolve(states[[t]][[j]], own[[j]], reference_discount(discount, j), evolution[[j]])
    })
  }
  list(log_pred = log_pred, ess = ess, states = states)
}

# The conjugate update of one series by one observation.
reference_update <- function(state, regressors, y) {
  covariance <- drop(state$M %*% regressors)
  variance <- state$s + sum(regressors * covariance)
  error <- y - sum(regressors * state$m)
  z <- (state$n + error^2 / variance) / (state$n + 1)
  list(
    m = state$m + covariance * error / variance,
    M = z * (state$M - tcrossprod(covariance) / variance),
    n = state$n + 1,
    s = z * state$s
  )
}

# The log density of one observation under its series' Student t predictive.
reference_log_t <- function(state, regressors, y) {
  scale <- sqrt(state$s + sum(regressors * (state$M %*% regressors)))
  dt((y - sum(regressors * state$m)) / scale, state$n, log = TRUE) - log(scale)
}

# One series' next prior. `own` counts its own coefficients; `discount` holds scalars.
reference_evolve <- function(state, own, discount, evolution = NULL) {
  transition <- reference_transition(length(state$m), evolution)
  is_own <- seq_along(state$m) <= own
  delta <- ifelse(is_own, discount$state, discount$parents)
  divisor <- sqrt(outer(delta, delta))
  if (!identical(discount$form, "scaled")) divisor[outer(is_own, is_own, "!=")] <- 1
  list(
    m = drop(transition %*% state$m),
    M = transition %*% tcrossprod(state$M, transition) / divisor,
    n = discount$volatility * state$n,
    s = state$s
  )
}

# Parental coefficients follow random walks, so G is the identity beyond its own block.
reference_transition <- function(dimension, evolution) {
  transition <- diag(dimension)
  own <- seq_len(NROW(evolution))
  if (length(own) > 0) transition[own, own] <- evolution
  transition
}

reference_discount <- function(discount, j) {
  lapply(discount, function(value) value[[if (length(value) == 1) 1 else j]])
}

# Where a series' parental coefficients lie in its state.
reference_slots <- function(state, parents) {
  length(state$m) - length(parents) + seq_along(parents)
}

# I - Gamma, from the parental coefficients of all series in turn.
reference_system <- function(parents) {
  identity <- diag(length(parents))
  edges <- cbind(rep(seq_along(parents), lengths(parents)), as.integer(unlist(parents)))
  function(gamma) replace(identity, edges, -gamma)
}

# Recoupling in closed form: exact while det(I - Gamma) keeps one sign.
reference_analytic <- function(states, parents) {
  slots <- Map(reference_slots, states, parents)
  system <- reference_system(parents)(unlist(Map(function(state, at) state$m[at], states, slots)))
  inverse <- solve(system)
  for (j in seq_along(states)) {
    shift <- -drop(states[[j]]$M[, slots[[j]], drop = FALSE] %*% inverse[parents[[j]], j])
    states[[j]]$m <- states[[j]]$m + shift
    states[[j]]$M <- states[[j]]$M - tcrossprod(shift)
  }
  list(states = states, log_g = c(determinant(system)$modulus), ess = NA_real_)
}

# Recoupling as in the paper: naive draws, weighted by |det(I - Gamma)|.
reference_importance <- function(states, parents, draws) {
  samples <- lapply(states, reference_draw, draws)
  log_weight <- reference_log_det(reference_gamma(samples, states, parents), parents)
  weight <- exp(log_weight - max(log_weight))
  list(
    states = lapply(samples, reference_decouple, weight / sum(weight)),
    log_g = max(log_weight) + log(mean(weight)),
    ess = mean(weight)^2 / mean(weight^2)
  )
}

# Draws from one state: lambda is a vector and theta has a row per draw.
reference_draw <- function(state, draws) {
  lambda <- rgamma(draws, state$n / 2, state$n * state$s / 2)
  noise <- matrix(rnorm(draws * length(state$m)), draws) %*% chol(state$M)
  list(theta = noise / sqrt(state$s * lambda) + reference_rows(state$m, draws), lambda = lambda)
}

reference_rows <- function(row, draws) {
  rep.int(row, rep.int(draws, length(row)))
}

# The draws of Gamma's non-zero entries: a row per draw and a column per edge.
reference_gamma <- function(samples, states, parents) {
  do.call(cbind, lapply(seq_along(samples), function(j) {
    samples[[j]]$theta[, reference_slots(states[[j]], parents[[j]]), drop = FALSE]
  }))
}

# log |det(I - Gamma)| for every draw at once, by elimination on a matrix whose cells are vectors
# over the draws (NULL where zero). That is several times quicker than calling determinant() on
# each draw. Pivots are non-zero with probability one, so rows are never exchanged.
reference_log_det <- function(gamma, parents) {
  q <- length(parents)
  cells <- matrix(list(), q, q)
  cells[cbind(seq_len(q), seq_len(q))] <- list(1)
  edges <- cbind(rep(seq_len(q), lengths(parents)), as.integer(unlist(parents)))
  cells[edges] <- lapply(seq_len(ncol(gamma)), function(edge) -gamma[, edge])
  log_det <- numeric(nrow(gamma))
  for (k in seq_len(q)) {
    log_det <- log_det + log(abs(cells[[k, k]]))
    later <- k + seq_len(q - k)
    for (i in later[lengths(cells[later, k]) > 0]) {
      ratio <- -cells[[i, k]] / cells[[k, k]]
      for (j in later[lengths(cells[k, later]) > 0]) {
        cell <- cells[[i, j]]
        cells[[i, j]] <- if (is.null(cell)) ratio * cells[[k, j]] else cell + ratio * cells[[k, j]]
      }
    }
  }
  log_det
}

# The state nearest, in Kullback-Leibler divergence, to a sample whose weights sum to one.
reference_decouple <- function(sample, weight) {
  weighted <- weight * sample$lambda
  s <- 1 / sum(weighted)
  m <- s * drop(crossprod(sample$theta, weighted))
  centred <- sample$theta - reference_rows(m, length(weight))
  gap <- -log(s) - sum(weight * log(sample$lambda))
  # log(x) - digamma(x) lies between 1 / (2 x) and 1 / x, which brackets the root.
  n <- uniroot(function(n) log(n / 2) - digamma(n / 2) - gap, c(1, 2) / gap, tol = 1e-10)$root
  list(m = m, M = s * crossprod(centred * sqrt(weighted)), n = n, s = s)
}

# Joint forecast paths, as a draws x h x q array, from the decoupled posteriors `states`.
# x(j, step, earlier) gives series j's own regressors on one path, where `earlier` is that path's
# (step - 1) x q matrix of values so far.
reference_forecast <- function(states, x, parents, discount, h, draws, evolution = NULL) {
  q <- length(states)
  own <- lengths(lapply(states, `[[`, "m")) - lengths(parents)
  system <- reference_system(parents)
  samples <- lapply(states, reference_draw, draws)
  paths <- array(NA_real_, c(draws, h, q))
  for (step in seq_len(h)) {
    earlier <- lapply(seq_len(draws), function(r) matrix(paths[r, seq_len(step - 1), ], ncol = q))
    shocked <- matrix(0, draws, q)
    for (j in seq_len(q)) {
      rates <- reference_discount(discount, j)
      evolved <- reference_evolve(states[[j]], own[[j]], rates, evolution[[j]])
      samples[[j]] <- reference_move(samples[[j]], states[[j]], evolved, evolution[[j]])
      states[[j]] <- evolved
      regressors <- vapply(earlier, function(rows) x(j, step, rows), numeric(own[[j]]))
      mu <- colSums(t(samples[[j]]$theta[, seq_len(own[[j]]), drop = FALSE]) * regressors)
      shocked[, j] <- mu + rnorm(draws) / sqrt(samples[[j]]$lambda)
    }
    gamma <- reference_gamma(samples, states, parents)
    for (r in seq_len(draws)) paths[r, step, ] <- solve(system(gamma[r, ]), shocked[r, ])
  }
  paths
}

# Turns draws from `state` into draws from `evolved`, one evolution later.
reference_move <- function(sample, state, evolved, evolution) {
  draws <- length(sample$lambda)
  transition <- reference_transition(length(state$m), evolution)
  lambda <- sample$lambda * rbeta(draws, evolved$n / 2, (state$n - evolved$n) / 2) *
    state$n / evolved$n
  innovation <- eigen(evolved$M - transition %*% tcrossprod(state$M, transition), symmetric = TRUE)
  # The scaled form with unequal discounts can imply a W that is no variance matrix.
  if (min(innovation$values) < -1e-10 * max(evolved$M)) stop("W is not positive semi-definite.")
  root <- sqrt(pmax(innovation$values, 0)) * t(innovation$vectors)
  noise <- matrix(rnorm(length(sample$theta)), draws) %*% root / sqrt(state$s * lambda)
  carried <- tcrossprod(sample$theta - reference_rows(state$m, draws), transition)
  list(
    theta = reference_rows(evolved$m, draws) + sqrt(sample$lambda / lambda) * carried + noise,
    lambda = lambda
  )
}
