# The GDP study: the filter, screening and the whole analysis, beside plain R and plain C.
source("bench/setup.R")
gdp <- gdp_data()
spec <- gdp_spec()

for (number in c(1, 7)) {
  graph <- parental_graph(gdp_graph(number))
  cat("\nGraph with", length(unlist(as.list(graph))), "edges; 42 years, 10,000 draws\n")
  # The machine's speed drifts, so each round times all three.
  rounds <- replicate(7, c(
    seconds(gdp_reference(gdp_graph(number), "importance"), 1),
    seconds(sgdlm(gdp, graph, spec, "importance", seed = 1), 1, batch = 5),
    seconds(sgdlm(gdp, graph, spec, seed = 1), 1, batch = 300)
  ))
  baseline <- median(rounds[1, ])
  ratios <- rounds[1, ] / t(rounds[-1, ])
  report("plain R, seconds", baseline)
  report("\"importance\", times faster", median(ratios[, 1]), "target 20")
  report("\"auto\", times faster", median(ratios[, 2]), "target 2,000")
  report("the same in its worst round", min(ratios[, 2]))
}

cat("\nScreening 16 x 32,768 subsets\n")
folder <- tempfile()
dir.create(folder)
invisible(file.copy("bench/scalar_screen.c", folder))
compiled <- file.path(folder, paste0("scalar_screen", .Platform$dynlib.ext))
stopifnot(
  tools::Rcmd(c("SHLIB", "-o", compiled, file.path(folder, "scalar_screen.c")), stdout = FALSE) == 0
)
dyn.load(compiled)
y <- gdp$values[3:30, ]
own <- cbind(1, gdp$values[2:29, c("AUS", "NZL")])
scalar <- seconds(scores <- lapply(1:16, function(j) {
  .C("score_subsets", y[, j], cbind(own, y[, -j]), scores = numeric(2^15))$scores
}), 3)
screen <- seconds(graphs <- screen_parents(gdp, spec, until = 1989))
sizes <- rowSums(outer(0:32767, 0:14, function(subset, bit) subset %/% 2^bit %% 2))
best <- sum(
  vapply(scores, function(score) max(score + sizes * log(1 / 15) + (15 - sizes) * log(14 / 15)), 0)
)
stopifnot(all.equal(best, graphs[[1]]$score))
report("plain scalar C, seconds", scalar)
report("screen_parents(), times faster", scalar / screen, "target 8")

cat("\nThe whole study: screening, 8 graphs, 10,000 draws, summary and plot\n")
whole_study <- quote({
  graphs <- screen_parents(gdp_data(), gdp_spec(), until = 1989)
  study <- counterfactual(
    gdp_data(), 1990, controls = c("AUS", "NZL"), graph = graphs, spec = gdp_spec(), seed = 1
  )
  found <- summary(study)
  pdf(NULL)
  plot(study, series = "DEU")
  dev.off()
})
whole <- seconds(eval(whole_study), 3)
report("seconds", whole)
report("share of plain R's time for one graph", whole / baseline, "target below 1")
report("peak memory of the R process, MB", do.call(peak_megabytes, list(whole_study)), "target 500")
report(
  "lowest ESS in any model and year, %", 100 * min(diagnostics(study)$ess, na.rm = TRUE),
  "target 30"
)
