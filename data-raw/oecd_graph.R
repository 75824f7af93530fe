# Builds data/oecd_graph.rda. Run from the package's root: Rscript data-raw/oecd_graph.R
#
# Vrotsos and West (2026) give their example graph only as a figure, but their text states many
# facts about it. Among the graphs that satisfy them all, this looks for the one with the highest
# marginal likelihood up to 1989. It sees no later data, and none of the paper's estimates.
pkgload::load_all(quiet = TRUE, export_all = FALSE)

early <- sgdlm_data(subset(oecd_gdp, year <= 1989), "year", "country", "gdp", "log_diff")
countries <- unique(oecd_gdp$country)
spec <- sgdlm_spec(
  lags = c("AUS", "NZL"),
  prior = sgdlm_prior(
    intercept = 0.05, intercept_var = 0.0025, coef_var = 0.1, df = 4, variance = 0.0004
  ),
  discount = sgdlm_discount(state = 0.95, parents = 0.95, volatility = 0.95)
)

# The stated facts ---------------------------------------------------------------------------------

# Section 6.4: the common parental sets, and how many factors each gives.
sets <- list("DEU", "FRA", c("GBR", "AUS"), c("DNK", "ESP"), c("BEL", "USA", "AUT"))
ranks <- c(1, 1, 1, 1, 3)
# Sections 6.3 and 6.4: NOR loads on FRA's factor alone.
known <- list(DEU = c("BEL", "USA"), NOR = "FRA")
# Section 7.1: it is one of eight graphs, which have 1.3 to 2.6 parents per series.
edge_range <- round(length(countries) * c(1.25, 2.6))

# What is left of an undirected graph once every node whose neighbours are all joined has gone.
# Nothing is left if and only if the graph is decomposable.
tangle <- function(joined) {
  diag(joined) <- TRUE
  repeat {
    simple <- rowSums(joined %*% joined * joined) == rowSums(joined)^2
    if (!any(simple)) break
    joined <- joined[!simple, !simple, drop = FALSE]
  }
  joined
}

# Whether changing some `count` of the pairs in `ends` makes a graph decomposable.
is_mended <- function(joined, ends, count) {
  nrow(ends) >= count && any(combn(nrow(ends), count, function(k) {
    cells <- rbind(ends[k, , drop = FALSE], ends[k, 2:1, drop = FALSE])
    nrow(tangle(replace(joined, cells, !joined[cells]))) == 0
  }))
}

# Section 6.3: the moral graph is not decomposable, but one edge fewer or two more would make it so.
moral_faults <- function(moral) {
  core <- tangle(moral)
  if (nrow(core) == 0) {
    return(2)
  }
  pairs <- function(kind) {
    matrix(rownames(core)[which(core == kind & upper.tri(core), arr.ind = TRUE)], ncol = 2)
  }
  needs_two <- !is_mended(core, pairs(FALSE), 1) && is_mended(core, pairs(FALSE), 2)
  sum(!is_mended(moral, pairs(TRUE), 1), !needs_two)
}

# How many of the facts a graph breaks.
faults <- function(parents) {
  found <- graph_structure(parents)
  label <- function(members, rank) paste(toString(sort(members)), rank)
  edges <- sum(lengths(parents))
  sum(
    !mapply(label, sets, ranks) %in% unlist(Map(label, found$parental_sets, found$set_ranks)),
    found$acyclic, max(0, edge_range[1] - edges, edges - edge_range[2]), moral_faults(found$moral)
  )
}

# The search ---------------------------------------------------------------------------------------

# A country's parents share a child, so they lie in one set. A set of two that gives one factor has
# one child, which has both.
trio <- unlist(lapply(1:3, combn, x = sets[[5]], simplify = FALSE), recursive = FALSE)
choices <- c(list(character()), sets[1:4], trio)
free <- setdiff(countries, names(known))
open <- lapply(setNames(nm = free), function(name) {
  which(!vapply(choices, is.element, NA, el = name))
})

# A state of the search holds each free country's number in `choices`.
as_parents <- function(state) c(known, setNames(choices[state], free))[countries]

remembered <- function(fun) {
  seen <- new.env()
  function(parents) {
    key <- paste(names(parents), parents, collapse = "")
    if (is.null(seen[[key]])) assign(key, fun(parents), seen)
    seen[[key]]
  }
}

# In closed form, so that no Monte Carlo noise decides between near-ties.
log_lik <- function(parents) c(logLik(sgdlm(early, parents, spec, method = "analytic")))
no_edges <- log_lik(list())
gain <- remembered(function(parents) log_lik(parents) - no_edges)
broken <- remembered(faults)

# The likelihood is a product over the strongly connected components, so each is fitted only once.
score <- function(parents) {
  reach <- diag(length(countries)) + sapply(parents, is.element, el = countries)
  for (doubling in 1:4) reach <- sign(reach %*% reach)
  no_edges + sum(vapply(split(parents, max.col(reach * t(reach), "first")), gain, 0))
}

# Give one to three countries other parents, the likelier the better they fit by themselves.
appeal <- Map(function(name, numbers) {
  exp(vapply(numbers, function(k) gain(setNames(choices[k], name)), 0) / 1.5)
}, free, open)

neighbour <- function(state, count = sample(3, 1)) {
  for (j in sample(length(state), count)) state[j] <- sample(open[[j]], 1, prob = appeal[[j]])
  state
}

# Simulated annealing. A broken fact costs points, more as it cools, so it can cross such graphs.
anneal <- function(steps) {
  state <- neighbour(integer(length(free)), length(free))
  now <- c(score = -Inf, faults = 0)
  best <- list(score = -Inf)
  for (heat in exp(seq(log(0.8), log(0.15), length.out = steps))) {
    trial <- neighbour(state)
    parents <- as_parents(trial)
    worth <- function(score, faults) score - faults * 0.6 / heat
    needed <- worth(now[["score"]], now[["faults"]]) + heat * log(runif(1))
    found <- score(parents)
    if (found < needed) next
    count <- broken(parents)
    if (count == 0 && found > best$score) best <- list(score = found, parents = parents)
    if (worth(found, count) >= needed) {
      state <- trial
      now <- c(score = found, faults = count)
    }
  }
  best
}

set.seed(1)
runs <- lapply(1:8, function(run) {
  best <- anneal(6000)
  message(sprintf("Run %d: log marginal likelihood %.2f", run, best$score))
  best
})
winner <- runs[[which.max(vapply(runs, `[[`, 0, "score"))]]
stopifnot(faults(winner$parents) == 0, abs(log_lik(winner$parents) - winner$score) < 1e-6)

oecd_graph <- parental_graph(winner$parents)
print(oecd_graph)
save(oecd_graph, file = file.path("data", "oecd_graph.rda"), compress = "xz", version = 2)
