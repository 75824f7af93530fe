# event_study() against a simulated truth and the package did; power_curve() against the power that
# is later realised. Name some of "event", "castle", "power" and "speed" to run only those.
source("bench/setup.R")
options(sgdlm.threads = 1)
wanted <- function(part) length(commandArgs(TRUE)) == 0 || part %in% commandArgs(TRUE)
quiet_study <- function(...) suppressMessages(counterfactual(..., draws = 1000, seed = 1))

if (wanted("event")) {
  # Three cohorts of two series. Effects grow with time, and faster for earlier cohorts.
  start <- setNames(rep(c(25, 30, 35), each = 2), panel_names(6))
  runs <- do.call(rbind, lapply(1:100, function(seed) {
    set.seed(seed)
    y <- factor_panel(26, 40, memory = runif(1))
    since <- outer(1:40, start, `-`)
    effect <- (since >= 0) * (1 + since * rep((40 - start) / 30, each = 40))
    y[, 1:6] <- y[, 1:6] + effect
    table <- as.data.frame(event_study(quiet_study(y, start)))
    table$truth <- vapply(table$event_time, function(time) mean(effect[since == time]), 0)
    table
  }))
  cat("Event study on 100 simulated panels\n")
  print(t(vapply(split(runs, ifelse(runs$event_time < 0, "before", "after")), function(part) {
    with(part, c(
      truth = mean(truth), bias = mean(estimate - truth), rmse = sqrt(mean((estimate - truth)^2)),
      coverage = mean(conf.low < truth & truth < conf.high)
    ))
  }, numeric(4))), digits = 2)
}

if (wanted("castle")) {
  castle <- as.data.frame(causaldata::castle)[c("sid", "year", "l_homicide", "post")]
  # `post` marks a law from the year after it took effect: Florida's of 2005 from 2006.
  castle$first <- ave(ifelse(castle$post > 0, castle$year - 1, Inf), castle$sid, FUN = min)
  both <- function(rows) {
    data <- sgdlm_data(rows, "year", "sid", "l_homicide", treatment = "first")
    ours <- as.data.frame(event_study(quiet_study(data)))
    rows$first[!is.finite(rows$first)] <- 0
    cohorts <- suppressWarnings(suppressMessages(
      did::att_gt("l_homicide", "year", "sid", "first", data = rows, bstrap = FALSE, cband = FALSE)
    ))
    theirs <- did::aggte(cohorts, "dynamic")
    merge(ours, data.frame(
      event_time = theirs$egt, did = theirs$att.egt,
      did.low = theirs$att.egt - qnorm(0.95) * theirs$se.egt,
      did.high = theirs$att.egt + qnorm(0.95) * theirs$se.egt
    ))
  }
  cat("\nCastle doctrine laws and log homicide rates, with 90% intervals\n")
  print(round(both(castle), 3), row.names = FALSE)

  # Ten of the states without a law get the dates of ten with one, so the truth is zero.
  untreated <- castle[!is.finite(castle$first), ]
  dates <- with(castle, first[is.finite(first) & year == 2000])
  runs <- do.call(rbind, lapply(1:100, function(seed) {
    set.seed(seed)
    first <- sample(dates, 10)[match(untreated$sid, sample(unique(untreated$sid), 10))]
    untreated$first <- replace(first, is.na(first), Inf)
    subset(both(untreated), event_time >= 0)
  }))
  score <- function(estimate, low, high) {
    c(rmse = sqrt(mean(estimate^2)), coverage = mean(low < 0 & high > 0), width = mean(high - low))
  }
  cat("\n100 sets of false laws among the states that had none\n")
  print(with(runs, rbind(
    sgdlm = score(estimate, conf.low, conf.high), did = score(did, did.low, did.high)
  )), digits = 3)
}

if (wanted("power")) {
  # Plan on 60 times, then run the next 10 with an effect of each size that the plan names.
  sources <- list(
    simulated = function() factor_panel(15, 70, memory = runif(1)),
    tourism = local({
      trips <- with(tsibble::tourism, tapply(Trips, list(unclass(Quarter), Region), sum))
      function() trips[sample(0:10, 1) + 1:70, sample(ncol(trips), 15)]
    })
  )
  trial <- function(seed, source) {
    set.seed(seed)
    y <- source()
    dimnames(y) <- list(NULL, panel_names(15))
    plan <- function(effect) {
      suppressMessages(power_curve(y[1:60, ], c("s01", "s02"), 10, effect, seed = 1, dates = 8))
    }
    curve <- plan(c(0, 10^seq(-3, 0.5, by = 0.01)))
    sizes <- curve$mde[1] * c(none = 0, half = 0.5, mde = 1)
    study <- quiet_study(y, 61, c("s01", "s02"))
    null <- utils::tail(causal_effects(study, "cumulative", pool = TRUE), 1)
    # The counterfactual does not depend on treated outcomes, so a rise only shifts the interval.
    rise <- sizes * null$observed
    rbind(
      stated = approx(curve$effect, curve$power, sizes, rule = 2)$y,
      realised = null$conf.low + rise > 0 | null$conf.high + rise < 0
    )
  }
  for (name in names(sources)) {
    cat("\nPower in 120 experiments:", name, "\n")
    print(Reduce(`+`, lapply(1:120, trial, sources[[name]])) / 120, digits = 2)
  }
}

if (wanted("speed")) {
  set.seed(1)
  y <- factor_panel(40, 90)
  sets <- split(colnames(y), rep(1:20, 2))
  report(
    "power_curve(), 20 sets among 40 series of 90 times, s",
    seconds(power_curve(y, sets, h = 14, seed = 1), times = 1)
  )
}
