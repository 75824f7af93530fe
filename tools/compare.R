# Compares the results of calls whose numbers must not change with those of an earlier commit. Run
# it from the top of the checkout:  Rscript tools/compare.R <commit>

# Runs in a fresh R for each version, so it may use only what both export.
outputs <- function() {
  library(sgdlm)
  set.seed(1)
  options(sgdlm.advice = FALSE)
  gdp <- sgdlm_data(sgdlm::oecd_gdp, "year", "country", "gdp", "log_diff")
  gappy <- replace(log(cbind(datasets::mdeaths, datasets::fdeaths)), c(30, 101, 102), NA)
  colnames(gappy) <- c("men", "women")
  graphs <- screen_parents(gdp, until = 1989, expected = 1:2, keep = 2)
  spec <- sgdlm_spec(lags = "AUS", prior = sgdlm_prior(df = 4), discount = sgdlm_discount(0.95))
  seasonal <- sgdlm_spec(season = TRUE, trend = TRUE, lags = 1)
  fits <- list(
    closed = sgdlm(gdp, graphs[[3]], spec, "analytic", seed = 1),
    guarded = sgdlm(gdp, graphs[[4]], spec, draws = 1000, seed = 1),
    sampled = sgdlm(gdp, graphs[[1]], spec, "importance", 1000, seed = 1, stable = TRUE),
    gappy = sgdlm(gappy, list(men = "women", women = "men"), seasonal, draws = 1000, seed = 1),
    average = sgdlm_bma(gdp, graphs, spec, draws = 1000, seed = 1)
  )
  study <- function(...) counterfactual(gdp, ..., draws = 1000, seed = 1)
  sparse <- if ("parents" %in% names(formals(counterfactual))) list(parents = "sparse")
  studies <- list(
    graph = study(1990, "DEU", graph = graphs, spec = spec),
    two_controls = study(1990, controls = c("AUS", "NZL"), graph = graphs[[3]], spec = spec),
    children = study(1990, "USA", graph = list(DEU = "USA", GBR = "USA", JPN = "USA")),
    paper = study(1990, "DEU", graph = graphs[[1]], spec = spec, method = "importance"),
    sparse = do.call(study, c(list(c(DEU = 1990, ITA = 1995)), sparse))
  )
  c(
    list(graphs = lapply(graphs, as.list), discounts = select_discount(gdp, graphs[[1]])),
    unlist(recursive = FALSE, lapply(fits, function(fit) {
      list(
        states = states(fit), coef = coef(fit), diagnostics = diagnostics(fit),
        forecast = predict(fit, 3, draws = 1000, seed = 1), moments = joint_moments(fit),
        one_step = one_step(fit, draws = 200, seed = 1), fitted = fitted(fit),
        trajectories = trajectories(fit, draws = 200, seed = 1),
        factors = factors(fit, draws = 200, seed = 1), simulated = simulate(fit, 2, 1, h = 3),
        spillover = spillover(fit, draws = 200, seed = 1)
      )
    })),
    unlist(recursive = FALSE, lapply(studies, function(x) {
      list(
        pointwise = causal_effects(x), mean = causal_effects(x, "mean"), nowcasts = nowcasts(x),
        pooled = causal_effects(x, "cumulative", "original", pool = TRUE), monitor = monitor(x),
        interference = interference(x), models = model_probs(x),
        placebo = placebo(x, "space", draws = 100)$effects
      )
    }))
  )
}

outputs_of <- function(source) {
  library <- tempfile()
  dir.create(library)
  utils::install.packages(
    source, library, NULL, type = "source", INSTALL_opts = "--preclean",
    quiet = TRUE
  )
  callr::r(outputs, libpath = c(library, .libPaths()))
}

# The largest change in any number that the old result holds, as a share of its vector's size.
# Results may gain fields and columns.
largest_change <- function(old, new) {
  if (is.list(old)) {
    parts <- setdiff(if (is.null(names(old))) seq_along(old) else names(old), "format_version")
    return(max(0, vapply(parts, function(k) largest_change(old[[k]], new[[k]]), 0)))
  }
  if (identical(c(old), c(new))) {
    return(0)
  }
  alike <- is.numeric(old) && is.numeric(new) && identical(is.na(c(old)), is.na(c(new)))
  if (alike) max(abs(new - old), na.rm = TRUE) / max(abs(old), na.rm = TRUE) else Inf
}

commit <- commandArgs(trailingOnly = TRUE)
stopifnot("Name one commit." = length(commit) == 1)
folder <- tempfile()
archive <- tempfile(fileext = ".tar")
stopifnot(system2("git", c("archive", "-o", shQuote(archive), shQuote(commit))) == 0)
utils::untar(archive, exdir = folder)

old <- outputs_of(folder)
changes <- mapply(largest_change, old, outputs_of(".")[names(old)])
print(signif(changes[changes > 0], 2))
rounding <- 1e-9
cat(sprintf(
  "Of %d results, %d are identical and %d differ by rounding only.\n",
  length(changes), sum(changes == 0), sum(changes > 0 & changes < rounding)
))
quit(status = any(changes >= rounding))
