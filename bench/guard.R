# The guard of method = "auto", against very heavy sampling on random components.
source("bench/setup.R")
helpers <- new.env(parent = asNamespace("sgdlm"))
for (helper in c("panels", "fits")) {
  sys.source(sprintf("tests/testthat/helper-%s.R", helper), helpers)
}

set.seed(1)
cases <- as.data.frame(t(replicate(1500, {
  case <- helpers$random_component(c(2, 2, 2, 3, 3, 4, 5, 6, 8, 12, 20, 40))
  step <- function(method, draws) {
    tryCatch(
      helpers$step_from(case$states, case$y, case$parents, method, draws),
      sgdlm_error = function(error) NULL
    )
  }
  closed <- diagnostics(step("auto", 1000))$method == "analytic"
  analytic <- step("analytic", 1000)
  heavy <- step("importance", if (closed) 1e6 else 1e5)
  gaps <- if (!is.null(analytic)) {
    c(abs(logLik(analytic) - logLik(heavy)), helpers$mean_gap(states(analytic), states(heavy)))
  }
  c(closed = closed, log_pred = c(gaps, Inf)[1], mean = c(gaps, Inf, Inf)[2])
})))
closed <- cases[cases$closed == 1, ]
sampled <- cases[cases$closed == 0, ]
report("components that take the closed form, of 1,500", nrow(closed))
report(
  "their worst error in log predictive, against a million draws", max(closed$log_pred),
  "target 0.01"
)
report("their worst error in a mean, in posterior scales", max(closed$mean), "target 0.02")
report(
  "sampled ones that the closed form would have got wrong, %",
  100 * mean(sampled$log_pred > 0.01 | sampled$mean > 0.02)
)

closed_share <- function(fit) 100 * mean(diagnostics(fit)$method == "analytic")
gdp <- sgdlm_bma(gdp_data(), lapply(1:8, gdp_graph), gdp_spec(), seed = 1)
report("closed form on the eight GDP graphs, % of times", closed_share(gdp))
indices <- sgdlm(sgdlm_data(EuStockMarkets, transform = "log_diff"), 1 - diag(4), seed = 1)
report("closed form on EuStockMarkets with every edge, % of times", closed_share(indices))
