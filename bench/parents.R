# Do parents that change help out of sample? Each graph is screened on the first 400 times, and
# scored one step ahead on the rest. The rule's defaults were chosen on other seeds, and on the
# first 60 stocks.
source("bench/setup.R")
training <- 1:400

# Each series has two parents among those before it in a hidden order, and draws them again about
# once in `lifetime` times.
changing_panel <- function(q, times, lifetime) {
  rank <- sample(q)
  draw <- function(j) {
    pool <- which(rank < rank[j])
    parents <- pool[sample.int(length(pool), min(2, length(pool)))]
    size <- runif(length(parents), 0.3, 0.7) * sample(c(-1, 1), length(parents), TRUE)
    replace(numeric(q), parents, size)
  }
  gamma <- t(vapply(seq_len(q), draw, numeric(q)))
  y <- matrix(0, times, q, dimnames = list(NULL, panel_names(q)))
  for (t in seq_len(times)) {
    for (j in which(runif(q) < 1 / lifetime)) gamma[j, ] <- draw(j)
    y[t, ] <- solve(diag(q) - gamma, rnorm(q))
  }
  y
}

# Fits with no edges, with the screened graph, with one screened again every 200 times on the
# latest 400, and with the rule.
rival_fits <- function(y, spec, expected) {
  screen <- function(rows) {
    screen_parents(y[rows, ], spec, expected = expected, keep = 1, search = "forward")[[1]]
  }
  later <- seq_len(nrow(y))[-training]
  first <- sgdlm(y[training, ], screen(training), spec, draws = 1000, seed = 1)
  again <- first
  for (rows in split(later, (later - later[1]) %/% 200)) {
    again <- update(again, y[rows, ], graph = screen(rows[1] - rev(training)))
  }
  list(
    "no edges" = sgdlm(y, NULL, spec), "screened once" = update(first, y[later, ]),
    "screened again" = again, "rule" = update(first, y[later, ], graph = adaptive_graph())
  )
}

log_scores <- function(fits) {
  vapply(fits, function(fit) mean(diagnostics(fit)$log_pred[-training]), 0)
}

# The mean gain over the graph screened once, and its standard error over the rows.
gains <- function(scores) {
  gain <- scores - scores[, "screened once"]
  round(rbind(gain = colMeans(gain), error = apply(gain, 2, sd) / sqrt(nrow(gain))), 2)
}

spec <- sgdlm_spec(discount = sgdlm_discount(0.999, 0.99, 0.98))
for (lifetime in c(400, Inf)) {
  cat("\n20 simulated series whose parents last", lifetime, "times: joint log score a time\n")
  print(gains(t(vapply(101:105, function(seed) {
    set.seed(seed)
    log_scores(rival_fits(changing_panel(20, 1200, lifetime), spec, 2))
  }, numeric(4)))))
}

# Returns beyond 30% either way are share splits, and are set to zero for every method.
y <- stock_returns()$values[-1, 101:200]
y[abs(y) > 0.3] <- 0
fits <- rival_fits(y, sgdlm_spec(discount = sgdlm_discount(0.999, 0.997, 0.96)), 10)
cat("\nStocks 101 to 200: joint log score a day\n")
print(gains(vapply(fits, function(fit) diagnostics(fit)$log_pred, y[, 1])[-training, ]))

days <- seq_len(nrow(y))[-training]
rebalanced <- days[seq(1, length(days), by = 10)]
cat("\nYearly standard deviation (%) of the least-variance portfolio, chosen every 10 days\n")
print(round(vapply(fits, function(fit) {
  weights <- matrix(portfolio(fit, time = rebalanced)$weight, ncol(y))
  100 * sqrt(252) * sd(rowSums(expm1(y[days, ]) * t(weights[, findInterval(days, rebalanced)])))
}, 0), 2))
