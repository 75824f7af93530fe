# The German reunification study of Vrotsos and West (2026). Prints its summary, and writes its
# figures to output/ in the working directory.
library(sgdlm)

gdp <- sgdlm_data(
  oecd_gdp,
  time = "year", series = "country", value = "gdp", transform = "log_diff"
)
spec <- sgdlm_spec(
  lags = c("AUS", "NZL"),
  prior = sgdlm_prior(
    intercept = 0.05, intercept_var = 0.0025, coef_var = 0.1, df = 4, variance = 0.0004
  ),
  discount = sgdlm_discount(state = 0.95, parents = 0.95, volatility = 0.95)
)
graphs <- screen_parents(gdp, spec, until = 1989, expected = 1:4, keep = 2)
study <- counterfactual(
  gdp,
  intervention = 1990, controls = c("AUS", "NZL"), graph = graphs, spec = spec, seed = 1
)
print(summary(study))

save_plot <- function(name, ...) {
  file <- file.path("output", paste0(name, ".png"))
  unlink(file)
  png(file, width = 8, height = 5, units = "in", res = 150)
  plot(...)
  dev.off()
  stopifnot(file.exists(file))
  message("Wrote ", file)
}

dir.create("output", showWarnings = FALSE)
save_plot("germany-growth", study, "nowcast", series = "DEU")
save_plot("germany-gdp", study, series = "DEU")
save_plot("germany-effects", study, "effects", series = "DEU")
save_plot("monitor", study, "monitor", comparison = c("discount", "counterfactual"))
save_plot("model-probabilities", study, "models")
