# The errors of probing against the exact path, after whole runs with the default prior and
# discounts. Then how a shortlist of parents forecasts, beside the search of every candidate.
source("bench/setup.R")
for (helper in c("fits", "markets")) source(sprintf("tests/testthat/helper-%s.R", helper))

ten_parents <- function(y, ...) {
  screen_parents(y, expected = 10, keep = 1, min_parents = 10, max_parents = 10, ...)[[1]]
}
compare <- function(label, y, graph) {
  fits <- lapply(c("probing", "exact"), function(rule) {
    suppressWarnings(fit_with_inverse(rule, y, graph))
  })
  errors <- probing_errors(fits[[1]], fits[[2]])
  steps <- lapply(fits, diagnostics)
  cat("\n", label, ": ", ncol(y), " series, ", nrow(y), " days\n", sep = "")
  report("share of steps probed", mean(steps[[1]]$method == "probing"))
  report("largest error in a last mean, in posterior scales", errors[["mean"]], "target 0.01")
  report("largest error in a log predictive, a series", errors[["log_pred"]], "target 0.001")
  report(
    "that error over its estimate, root mean square",
    sqrt(mean(((steps[[1]]$log_pred - steps[[2]]$log_pred) / steps[[1]]$log_pred_error)^2))
  )
}

stocks <- get(data("stockdata", package = "huge"))
returns <- diff(log(stocks$data))
dimnames(returns) <- list(NULL, stocks$info[, 1])
# The prices are not adjusted for splits.
returns[abs(returns) > 0.3] <- 0
graphs <- lapply(c(32, Inf), function(most) ten_parents(returns[1:250, ], shortlist = most))
compare("Stocks", returns, graphs[[2]])

# Sampling is of no help at this size: its noise is far above the risk that it is meant to remove.
opening <- function(...) {
  diagnostics(suppressWarnings(sgdlm(returns[1:14, ], graphs[[2]], ...)))[1:3, ]
}
sampled <- vapply(1:4, function(seed) sum(opening(seed = seed)$log_pred), 0)
report("the first three days under \"auto\": spread among seeds", sd(sampled))
report("the closed form's error, by the guard", 2 * sum(opening(method = "analytic")$sign_risk))

set.seed(7)
market <- sector_market(2500, 250)
compare("A market of 11 sectors", market, ten_parents(market))
market <- sector_market(2000, 250, sectors = 50, industry_size = 5)
compare("A market of 50 sectors", market, ten_parents(market))
compare("Noise on a random graph", noise_panel(5, 4000), named_parents(random_parents(4000, 10)))

cat("\nLog score a stock and day, after the 250 days that were screened\n")
for (i in 1:2) {
  fit <- suppressWarnings(sgdlm(returns, graphs[[i]], method = "analytic", history = 1007))
  label <- c("a shortlist of 32", "every candidate")[i]
  cat(sprintf("%-62s %10.3f\n", label, mean(diagnostics(fit)$log_pred) / ncol(returns)))
}
