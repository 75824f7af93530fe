# The default study on three well-known interventions, and on effects added to their controls.
source("bench/setup.R")

wide <- function(rows, time, series, value) {
  data <- sgdlm_data(as.data.frame(rows), time, series, value)
  ts(data$values, start = data$time[1])
}
regions <- subset(cran_data("Synth", "basque.RData"), regionno != 1)
cases <- list(
  California = list(
    y = wide(cran_data("tidysynth", "smoking.rda"), "year", "state", "cigsale"),
    unit = "California", from = 1989
  ),
  Germany = list(y = wide(oecd_gdp, "year", "country", "gdp"), unit = "DEU", from = 1990),
  Basque = list(
    y = wide(regions, "year", "regionname", "gdpcap"), unit = "Basque Country (Pais Vasco)",
    from = 1970
  )
)

last_effect <- function(y, from, unit, type = "average", ...) {
  study <- suppressMessages(counterfactual(y, from, unit, seed = 1, ...))
  unlist(utils::tail(causal_effects(study, type), 1)[c("estimate", "conf.low", "conf.high")])
}

for (name in names(cases)) {
  cat("\n", name, "\n", sep = "")
  print(signif(with(cases[[name]], rbind(
    average = last_effect(y, from, unit), relative = last_effect(y, from, unit, "relative"),
    "average, sparse" = last_effect(y, from, unit, parents = "sparse")
  )), 3))
}

# Each untreated state in turn gets an effect, as a share of its own sales.
states <- with(cases$California, y[, colnames(y) != unit])
later <- time(states) >= 1989
shapes <- list(sudden = rep(1, sum(later)), gradual = 2 * ppoints(sum(later)))
recovery <- data.frame(
  share = c(0, -0.05, -0.3, 2, -0.05, -0.3), shape = rep(names(shapes), c(4, 2))
)
found <- t(mapply(function(share, shape) {
  rowMeans(vapply(colnames(states), function(unit) {
    effect <- share * shapes[[shape]] * states[later, unit]
    y <- states
    y[later, unit] <- y[later, unit] + effect
    bounds <- last_effect(y, 1989, unit, draws = 1000)
    c(
      true = mean(effect), bounds["estimate"], covered = prod(bounds[-1] - mean(effect)) < 0,
      detected = prod(bounds[-1]) > 0
    )
  }, numeric(4)))
}, recovery$share, recovery$shape))
cat("\nEffects added to each of", ncol(states), "states: means, in packs a year\n")
print(cbind(recovery, round(found, 2)))
