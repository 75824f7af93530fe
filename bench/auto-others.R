# Other kinds of data, against ets(). Every method is fitted afresh at three origins, to 10 series.
source("bench/auto-setup.R")
economy <- package_data("global_economy", "tsibbledata")
tourism <- package_data("tourism", "tsibble")
fred <- BVAR::fred_transform(BVAR::fred_md, type = "fred_md", na.rm = FALSE)
kinds <- list(
  "tourism, quarterly" = list(widen(tourism, "Trips", "Quarter", c("State", "Purpose")), 4, 8),
  "FRED-MD, monthly" = list(fred[520:730, ], 12, 6),
  "FRED-QD levels" = list(BVAR::fred_qd[1:244, ], 4, 4),
  "GDP, yearly" = list(widen(economy, "GDP", "Year", "Code"), 1, 5)
)

compare <- function(y, frequency, h) {
  y <- some_series(y, 10)
  rowMeans(vapply(nrow(y) - h * c(1, 2, 4), function(origin) {
    past <- ts(y[1:origin, ], frequency = frequency)
    actual <- y[origin + 1:h, ]
    judge <- function(estimate, low, high) {
      scale <- colMeans(abs(diff(past, frequency)))
      c(mean(colMeans(abs(actual - estimate)) / scale), mean(low <= actual & actual <= high))
    }
    peer <- lapply(1:10, function(j) forecast::forecast(forecast::ets(past[, j]), h, level = 90))
    part <- function(name) vapply(peer, function(x) c(x[[name]]), numeric(h))
    ours <- predict(auto_sgdlm(past, seed = 1), h, draws = 2000, seed = 1)
    c(
      judge(part("mean"), part("lower"), part("upper")),
      judge(ours$estimate, ours$conf.low, ours$conf.high)
    )
  }, numeric(4)))
}

results <- t(vapply(kinds, function(kind) do.call(compare, kind), numeric(4)))
colnames(results) <- c("ets MASE", "ets coverage", "auto MASE", "auto coverage")
print(round(results, 3))
