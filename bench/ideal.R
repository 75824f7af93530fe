# The default study beside the best possible answer: the exact posterior under the model that made
# the data. Eight series load on one random walk, and the first is treated for the last 30 of 100
# times, with no effect. It takes about two minutes.
source("bench/setup.R")
options(sgdlm.threads = 1)
times <- 100
later <- 71:times
loadings <- c(0.7, 1.3)

simulate_panel <- function(q = 8) {
  y <- outer(cumsum(rnorm(times)), runif(q, loadings[1], loadings[2])) + rnorm(times * q)
  matrix(y + rep(100 + 10 * seq_len(q), each = times), times, dimnames = list(NULL, letters[1:q]))
}

# A Gibbs sampler that knows both variances and the range of the loadings. Levels have flat priors.
ideal_interval <- function(y, sweeps = 2000) {
  seen <- row(y) < later[1] | col(y) > 1
  count <- colSums(seen)
  walk_precision <- crossprod(diff(diag(times + 1))[, -1])
  level <- colMeans(y[-later, ])
  loading <- rep(1, ncol(y))
  effects <- numeric(sweeps)
  for (sweep in seq_len(sweeps)) {
    root <- chol(walk_precision + diag(c(seen %*% loading^2)))
    signal <- ((y - rep(level, each = times)) * seen) %*% loading
    walk <- c(backsolve(root, backsolve(root, signal, transpose = TRUE) + rnorm(times)))
    centred <- outer(walk, colSums(walk * seen) / count, "-") * seen
    spread <- 1 / sqrt(colSums(centred^2))
    fitted <- colSums(centred * y) * spread^2
    ends <- lapply(loadings, pnorm, fitted, spread)
    loading <- qnorm(runif(ncol(y), ends[[1]], ends[[2]]), fitted, spread)
    loading <- pmin(pmax(loading, loadings[1]), loadings[2])
    level <- rnorm(ncol(y), colSums((y - outer(walk, loading)) * seen) / count, 1 / sqrt(count))
    effects[sweep] <- mean(y[later, 1] - level[1] - loading[1] * walk[later] - rnorm(length(later)))
  }
  quantile(effects[-(1:200)], c(0.5, 0.05, 0.95), names = FALSE)
}

compare <- function(seed) {
  set.seed(seed)
  y <- simulate_panel()
  study <- suppressMessages(counterfactual(y, later[1], "a"))
  default <- utils::tail(causal_effects(study, "average"), 1)
  default <- unlist(default[c("estimate", "conf.low", "conf.high")])
  cbind(default, ideal = ideal_interval(y))
}

runs <- simplify2array(parallel::mclapply(1:300, compare, mc.cores = 2))
missed <- runs["conf.low", , ] > 0 | runs["conf.high", , ] < 0
print(round(cbind(
  error = sqrt(rowMeans(runs["estimate", , ]^2)),
  width = rowMeans(runs["conf.high", , ] - runs["conf.low", , ]), cover = 1 - rowMeans(missed)
), 3))
report("share of the default's misses that the ideal shares", mean(missed[2, missed[1, ]]))
