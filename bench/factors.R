# Times factors() for all 42 years of the GDP study against a plain loop of svd() over the draws.
# The loop is timed on three years and scaled up. It is given its matrices, and neither identifies
# nor summarises anything, whereas factors() is timed whole, its posterior draws included.
source("bench/setup.R")

draws <- 10000
gdp <- gdp_data()
spec <- gdp_spec()
graphs <- screen_parents(gdp, spec, until = 1989, expected = 1:4, keep = 2)
edges <- vapply(graphs, function(graph) sum(lengths(as.list(graph))), 0L)

# Draws of Gamma from the decoupled posterior, as a list of matrices.
gamma_draws <- function(fit, parents, year) {
  posterior <- states(fit, year)
  series <- names(posterior)
  gamma <- array(0, c(length(series), length(series), draws))
  for (child in names(parents)[lengths(parents) > 0]) {
    state <- posterior[[child]]
    from <- parents[[child]]
    noise <- crossprod(chol(state$M[from, from]), matrix(rnorm(length(from) * draws), length(from)))
    spread <- rep(sqrt(state$n / rchisq(draws, state$n)), each = length(from))
    gamma[match(child, series), match(from, series), ] <- state$m[from] + noise * spread
  }
  lapply(seq_len(draws), function(i) gamma[, , i])
}

compare <- function(graph) {
  fit <- sgdlm(gdp, graph, spec, seed = 1)
  loop <- vapply(c(1970, 1985, 2000), function(year) {
    matrices <- gamma_draws(fit, as.list(graph), year)
    seconds(for (gamma in matrices) svd(gamma), 3)
  }, 0)
  ours <- seconds(factors(fit, draws = draws, seed = 1))
  data.frame(
    edges = sum(lengths(as.list(graph))), factors = graph_structure(graph)$rank, factors_s = ours,
    svd_loop_s = mean(loop) * nobs(fit), ratio = mean(loop) * nobs(fit) / ours
  )
}

set.seed(1)
cat("42 years, 10,000 draws, 2 threads; the svd() loop is scaled up from 3 years\n")
extremes <- list(sparsest = graphs[[which.min(edges)]], densest = graphs[[which.max(edges)]])
print(do.call(rbind, lapply(extremes, compare)), digits = 3)
