# What the cleaning of a study finds, misses and costs. Give the folder of panels with false
# interventions as an argument to add those, and a study's accuracy with and without cleaning.
source("bench/setup.R")
options(sgdlm.threads = 1)
folder <- commandArgs(TRUE)[1]

# The findings for a matrix whose first series is treated at its last time.
findings <- function(y, frequency = 1, start = nrow(y)) {
  data <- suppressMessages(sgdlm_data(y, frequency = frequency))
  clean_data(data, start)$record$findings
}
clean_data <- function(data, start) {
  series <- colnames(data$values)
  rules <- sgdlm:::cleaning_rules(TRUE, series, list())
  sgdlm:::clean_study(data, c(start, rep(NA, length(series) - 1)), rules)
}

panel <- function(package, name, time, series, value, frequency = 1) {
  rows <- as.data.frame(get(data(list = name, package = package, envir = environment())))
  y <- tapply(rows[[value]], list(unclass(rows[[time]]), interaction(rows[series])), sum)
  list(y = matrix(as.double(y), nrow(y))[, colMeans(is.na(y)) == 0], frequency = frequency)
}
panels <- list(
  cigar = panel("plm", "Cigar", "year", "state", "sales"),
  petrol = panel("plm", "Gasoline", "year", "country", "lgaspcar"),
  crime = panel("plm", "Crime", "year", "county", "crmrte"),
  fatalities = panel("AER", "Fatalities", "year", "state", "nfatal1517"),
  seat_belts = panel("AER", "USSeatBelts", "year", "state", "fatalities"),
  spending = panel("AER", "Municipalities", "year", "municipality", "expenditures"),
  tourism = panel("tsibble", "tourism", "Quarter", "Region", "Trips", 4),
  drugs = panel("tsibbledata", "PBS", "Month", "ATC1", "Scripts", 12),
  livestock = panel("tsibbledata", "aus_livestock", "Month", "State", "Count", 12),
  growth = panel("tsibbledata", "global_economy", "Year", "Code", "GDP")
)
if (!is.na(folder)) {
  cases <- read.csv(file.path(folder, "cases.csv"))
  panels <- c(panels, lapply(split(cases, cases$panel), function(own) {
    path <- file.path(folder, paste0(own$panel[1], ".csv"))
    list(y = as.matrix(read.csv(path, check.names = FALSE)[-1]), frequency = own$frequency[1])
  }))
}

faults <- list(
  "times 10" = function(x, at) replace(x, at, 10 * x[at]),
  "times 3" = function(x, at) replace(x, at, 3 * x[at]),
  "-999" = function(x, at) replace(x, at + 0:1, -999),
  "3 zeros" = function(x, at) replace(x, at + 0:2, 0),
  "new unit" = function(x, at) x * ifelse(seq_along(x) >= at, 1000, 1)
)
share_found <- function(fault, panel) {
  y <- panel$y[, seq_len(min(ncol(panel$y), 40))]
  colnames(y) <- panel_names(ncol(y))
  mean(replicate(20, {
    j <- 1 + sample.int(ncol(y) - 1, 1)
    y[, j] <- fault(y[, j], 1 + sample.int(nrow(y) - 3, 1))
    colnames(y)[j] %in% findings(y, panel$frequency)$series
  }))
}
set.seed(1)
cat("Findings in real panels as they are, and the share of planted faults that are found\n")
print(t(vapply(panels, function(panel) {
  found <- findings(panel$y, panel$frequency)
  c(
    times = nrow(panel$y), series = ncol(panel$y), findings = nrow(found),
    vapply(faults, share_found, 0, panel)
  )
}, numeric(8))))

noises <- list(
  normal = function(n) 100 + rnorm(n), "t, 3 df" = function(n) 100 + rt(n, 3),
  "t, 2 df" = function(n) 100 + rt(n, 2), lognormal = rlnorm,
  "log t, 4 df" = function(n) exp(rt(n, 4) / 10), "Poisson 0.5" = function(n) rpois(n, 0.5),
  "Poisson 8" = function(n) rpois(n, 8), geometric = function(n) rgeom(n, 0.15)
)
cat("\nShare of sound panels of 100 times and 8 series with any finding\n")
print(vapply(noises, function(noise) {
  mean(replicate(200, nrow(findings(matrix(noise(800), 100))) > 0))
}, 0))

if (!is.na(folder)) {
  # The error where nothing happened, and what is recovered of a rise of 10%.
  run_case <- function(case) {
    y <- panels[[case$panel]]$y[seq_len(case$last), ]
    after <- case$first:case$last
    effect <- function(rise, clean) {
      y[after, case$unit] <- y[after, case$unit] * (1 + rise)
      data <- suppressMessages(sgdlm_data(y, frequency = case$frequency))
      study <- suppressMessages(
        counterfactual(data, case$first, case$unit, draws = 1000, seed = 1, clean = clean)
      )
      utils::tail(causal_effects(study, "average")$estimate, 1)
    }
    ordered <- y[, c(case$unit, setdiff(colnames(y), case$unit))]
    if (nrow(findings(ordered, case$frequency, case$first)) == 0) {
      return(NULL)
    }
    cleaned <- effect(0, TRUE)
    data.frame(
      panel = case$panel, cleaned = cleaned, given = effect(0, FALSE),
      recovered = (effect(0.1, TRUE) - cleaned) / mean(0.1 * y[after, case$unit])
    )
  }
  runs <- do.call(rbind, lapply(split(cases, seq_len(nrow(cases))), run_case))
  cat("\nFalse interventions at which cleaning changes anything\n")
  print(t(vapply(split(runs, runs$panel), function(own) {
    c(
      cases = nrow(own), error_ratio = sqrt(mean(own$cleaned^2) / mean(own$given^2)),
      least_recovered = min(own$recovered)
    )
  }, numeric(3))), digits = 3)
}

small <- sgdlm_data(factor_panel(39, 31))
large <- sgdlm_data(factor_panel(3001, 100))
report("Cleaning 39 series of 31 times, ms", 1000 * seconds(clean_data(small, 20), batch = 100))
report("Cleaning 3,001 series of 100 times, s", seconds(clean_data(large, 81), times = 3))
