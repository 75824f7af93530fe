# 20 monthly series of Australian retail turnover, 12 months ahead, against ets() and auto.arima().
#
# Every method is fitted afresh at each origin, to the 13 years before it.
source("bench/auto-setup.R")
retail <- package_data("aus_retail", "tsibbledata")
y <- some_series(widen(retail, "Turnover", "Month", c("State", "Industry"))[151:441, ], 20)
origins <- nrow(y) - c(129, 90, 51, 12)

# `method` gives a list of the horizons-by-series `estimate`, `low` and `high`.
judge <- function(method) {
  rowMeans(vapply(origins, function(origin) {
    past <- ts(y[origin - 155:0, ], end = 1994 + (origin + 8) / 12, frequency = 12)
    started <- cpu_seconds()
    found <- method(past)
    actual <- y[origin + 1:12, ]
    c(
      mase = mean(colMeans(abs(actual - found$estimate)) / colMeans(abs(diff(past, 12)))),
      seconds = cpu_seconds() - started,
      cover = rowMeans(found$low <= actual & actual <= found$high)
    )
  }, numeric(14)))
}

peer <- function(choose) {
  function(past) {
    found <- lapply(seq_len(ncol(past)), function(j) {
      forecast::forecast(choose(past[, j]), h = 12, level = 90)
    })
    part <- function(name) vapply(found, function(x) c(x[[name]]), numeric(12))
    list(estimate = part("mean"), low = part("lower"), high = part("upper"))
  }
}

automatic <- function(past) {
  found <- predict(auto_sgdlm(past, seed = 1), h = 12, seed = 1)
  list(estimate = found$estimate, low = found$conf.low, high = found$conf.high)
}

results <- rbind(
  ets = cached("retail-ets", judge(peer(forecast::ets))),
  auto.arima = cached("retail-arima", judge(peer(forecast::auto.arima))),
  auto_sgdlm = judge(automatic)
)
colnames(results)[-(1:2)] <- paste0("h", 1:12)
print(round(results, 3))
