gdp <- sgdlm_data(oecd_gdp, "year", "country", "gdp", transform = "log_diff")

# The C core on the draws of Gamma in a list, with arbitrary references.
decompose_matrices <- function(gammas, y = rnorm(nrow(gammas[[1]]))) {
  q <- length(y)
  parents <- lapply(seq_len(q), function(j) which(gammas[[1]][j, ] != 0))
  model <- list(
    dim = lengths(parents), lag = integer(sum(lengths(parents))), source = unlist(parents) - 1L
  )
  sets <- factor_sets(model)
  tables <- lapply(seq_len(q), function(j) {
    do.call(rbind, lapply(gammas, function(gamma) c(gamma[j, parents[[j]]], 1, y[j], 0)))
  })
  scores <- lapply(sets, function(set) diag(1, length(set$parents), set$rank))
  out <- decompose_draws(tables, y, sets, scores, length(gammas), new_runtime(1))
  entries <- factor_entries(rep(sets, set_ranks(sets)))
  p <- sum(set_ranks(sets))
  part <- function(kept) {
    replace(matrix(0, q, p), cbind(entries$series[kept], entries$factor[kept]), out$means[kept])
  }
  list(
    loadings = part(!entries$is_score), scores = t(part(entries$is_score)), sets = sets,
    paths = out$samples[, seq_len(p)], d = out$samples[, p + seq_len(p)],
    shares = out$samples[, 2 * p + seq_len(p)]
  )
}

expect_svd <- function(gamma) {
  y <- rnorm(nrow(gamma))
  out <- decompose_matrices(list(gamma), y)
  d <- svd(gamma)$d
  rebuilt <- out$loadings %*% (out$d * out$scores)
  inside <- matrix(FALSE, nrow(gamma), ncol(gamma))
  for (set in out$sets) inside[set$children, set$parents] <- TRUE
  errors <- c(
    c(rebuilt - gamma, c(sort(out$d, TRUE), numeric(length(d) - length(out$d))) - d) / d[1],
    (out$paths - out$d * out$scores %*% y) / d[1], out$shares - 100 * out$d^2 / sum(d^2)
  )
  testthat::expect_lt(max(abs(errors)), 1e-10)
  testthat::expect_true(all(rebuilt[!inside] == 0))
  invisible(out)
}

test_that("L D S gives back Gamma on random graphs, reduced ranks included", {
  set.seed(1)
  reduced <- 0
  for (adjacent in Filter(any, random_adjacencies(c(rep(3:16, 6), 40, 90)))) {
    out <- expect_svd(adjacent * rnorm(length(adjacent)))
    products <- c(crossprod(out$loadings), tcrossprod(out$scores))
    expect_lt(max(abs(products - c(diag(length(out$d))))), 1e-9)
    bound <- sum(pmin(set_sizes(out$sets, "parents"), set_sizes(out$sets, "children")))
    reduced <- reduced + (length(out$d) < bound)
  }
  expect_gt(reduced, 5)
})

test_that("ties, extreme sizes and mixed scales are decomposed", {
  set.seed(2)
  full <- 1 - diag(12)
  gamma <- full * rnorm(144)
  scales <- 10^seq(-8, 8, length.out = 12)
  expect_svd(full)
  expect_svd(gamma * 1e-140)
  expect_svd(gamma * 1e140)
  expect_svd(gamma * outer(scales, scales, "/"))
  expect_svd(diag(12)[c(2:12, 1), ] + 1e-20 * gamma)
})

test_that("draws side by side do not disturb each other", {
  set.seed(3)
  adjacent <- matrix(runif(100) < 0.3, 10) & diag(10) == 0
  gammas <- replicate(263, adjacent * rnorm(100), simplify = FALSE)
  y <- rnorm(10)
  together <- decompose_matrices(gammas, y)
  alone <- lapply(gammas, function(gamma) decompose_matrices(list(gamma), y))
  expect_equal(together$paths, t(sapply(alone, `[[`, "paths")))
  expect_equal(together$scores, Reduce(`+`, lapply(alone, `[[`, "scores")) / 263)
  expected <- sapply(gammas, function(gamma) svd(gamma)$d[seq_len(ncol(together$d))])
  expect_equal(apply(together$d, 1, sort, decreasing = TRUE), expected, tolerance = 1e-10)
})

test_that("a graph like the paper's has its seven factors", {
  fit <- sgdlm(gdp, paper_like_graph(), draws = 500, seed = 1)
  x <- factors(fit, time = c(1970, 1990), draws = 1001, seed = 1)
  expect_identical(x$sets$factor, 1:7)
  expect_identical(sort(tabulate(x$sets$set)), c(1L, 1L, 1L, 1L, 3L))
  expect_setequal(x$sets$founder[x$sets$parents == "AUT, BEL, USA"], c("AUT", "BEL", "USA"))
  expect_named(x$paths, c("factor", "time", "level", "estimate", "conf.low", "conf.high"))
  expect_setequal(x$loadings$series[x$loadings$factor == 1], c("AUT", "DNK", "NLD", "CHE"))
  expect_null(x$intervention)
  expect_output(print(x), "7 factors of 16 series, from 5 common parental sets")
  expect_identical(factors(fit, time = c(1970, 1990), draws = 1001, seed = 1, threads = 2), x)
  one <- factors(fit, time = 1990, draws = 1001, seed = 1)
  expect_identical(one$paths$estimate, x$paths$estimate[x$paths$time == 1990])
})

test_that("the factors' variance and covariance with the residuals match simulation", {
  set.seed(6)
  fit <- sgdlm(gdp, paper_like_graph(), draws = 500, seed = 1)
  x <- factors(fit, time = 2003, draws = 1000, seed = 1)
  point <- joint_moments(fit)
  residuals <- matrix(rnorm(16 * 1e5), 16) * sqrt(point$variance)
  parts <- svd(point$gamma, 0, 7)
  cosines <- crossprod(parts$v, entry_matrix(x, "scores", 2003))
  at <- apply(abs(cosines), 2, which.max)
  weights <- t(parts$v[, at]) * parts$d[at] * sign(cosines[cbind(at, 1:7)])
  eta <- t(weights %*% solve(diag(16) - point$gamma, residuals))
  spread <- apply(eta, 2, sd)
  # Both are on the scale of correlations, whose standard error is at most 0.0045.
  expect_lt(max(abs(x$variance[, , 1] - cov(eta)) / outer(spread, spread)), 0.02)
  gap <- x$residual_covariance[, , 1] - cov(eta, t(residuals))
  expect_lt(max(abs(gap) / outer(spread, sqrt(point$variance))), 0.02)
})

test_that("the CFM draws the treated outcome, and the OAM observes it", {
  graphs <- list(none = list(), chain = list(DEU = "AUT", NLD = "DEU"))
  study <- counterfactual(gdp, 1990, "DEU",
    graph = graphs, spec = sgdlm_spec(), draws = 1000, seed = 1
  )
  run <- function(...) factors(study, "chain", c(1985, 1993), 0.9, ..., draws = 4000, seed = 1)
  cfm <- run("cfm")
  oam <- run("oam")
  expect_equal(cfm$intervention, 1990)
  expect_identical(cfm$model, "chain")
  expect_identical(cfm$paths[cfm$paths$time == 1985, ], oam$paths[oam$paths$time == 1985, ])
  growth <- with(subset(oecd_gdp, country == "DEU"), log(gdp[year == 1993] / gdp[year == 1992]))
  expect_equal(oam$paths$estimate[2], oam$singular_values$estimate[2] * growth)
  row <- match(1993, 1960:2003)
  tables <- posterior_draws(study$cfm$fits$chain, row, c(1, 4), new_sampling(4000, 2, 1))
  product <- abs(tables[[4]][, 2]) * extra_draws(tables, 1, "value")
  bounds <- unlist(cfm$paths[2, c("conf.low", "conf.high")])
  expect_lt(max(abs(ecdf(product)(bounds) - c(0.05, 0.95))), 0.02)
})

test_that("paths follow the scale of the data, and series may differ in scale", {
  y <- diff(log(EuStockMarkets[1:60, ]))
  graph <- list(DAX = c("CAC", "SMI"), CAC = c("DAX", "FTSE"), SMI = c("FTSE", "CAC"))
  run <- function(scale) {
    fit <- sgdlm(sweep(y, 2, scale, "*"), graph, method = "analytic")
    factors(fit, time = 59, draws = 500, seed = 1)
  }
  plain <- run(1)
  for (scale in c(1e-8, 1e8)) {
    scaled <- run(scale)
    expect_equal(scaled$paths$estimate / scale, plain$paths$estimate, tolerance = 1e-6)
    expect_equal(scaled$variance / scale^2, plain$variance, tolerance = 1e-6)
  }
  mixed <- run(c(1e-8, 1, 1e8, 1))
  expect_true(all(is.finite(c(mixed$paths$conf.low, mixed$loadings$estimate, mixed$variance))))
})

test_that("a graph with no edges has no factors", {
  x <- factors(sgdlm(gdp))
  tables <- x[c("paths", "singular_values", "shares", "loadings", "scores", "sets")]
  expect_true(all(vapply(tables, nrow, 0L) == 0))
  expect_named(x$scores, c("factor", "series", "time", "estimate"))
  expect_identical(dim(x$residual_covariance), c(0L, 16L, 43L))
  expect_output(print(x), "0 factors")
})

test_that("too much work and bad input are refused", {
  set.seed(7)
  series <- paste0("s", 1:400)
  graph <- stats::setNames(lapply(3:400, function(j) series[j - 1:2]), series[3:400])
  large <- sgdlm(matrix(rnorm(12000), 30, dimnames = list(NULL, series)), graph)
  expect_error(factors(large), "fewer times with `time`", class = "sgdlm_error_limit")
  fit <- sgdlm(gdp, list(DEU = "AUT"))
  expect_error(factors(fit, level = c(0.5, 1)), "`level`", class = "sgdlm_error")
  expect_error(factors(fit, model = 2), "`model`", class = "sgdlm_error")
  expect_error(factors(gdp), "`x`", class = "sgdlm_error")
})

test_that("the core refuses sets that do not fit their draws", {
  set <- list(children = 1L, parents = 2L, rank = 1L, child = 1L, parent = 1L, column = 1L)
  run <- function(..., observed = c(0, 3), draws = 2L) {
    sets <- list(utils::modifyList(set, list(...)))
    decompose_draws(list(matrix(-2, 2, 4), NULL), observed, sets, list(1), draws, new_runtime(1))
  }
  expect_equal(run(), list(samples = rbind(c(6, 2, 100), c(6, 2, 100)), means = c(-1, 1)))
  faults <- list(
    list(children = 2L), list(parents = 3L), list(rank = 2L), list(child = 2L), list(parent = 0L),
    list(column = 5L), list(observed = c(0, NA)), list(draws = 3L)
  )
  for (fault in faults) expect_error(do.call(run, fault), class = "sgdlm_error_format")
})
