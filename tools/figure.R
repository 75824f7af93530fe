# Draws the README's figure. Run from the package's root, with the package installed.
library(sgdlm)

gdp <- sgdlm_data(
  oecd_gdp,
  time = "year", series = "country", value = "gdp", transform = "log_diff"
)
study <- counterfactual(gdp, intervention = 1990, treated = "DEU", seed = 1)

dir.create("docs", showWarnings = FALSE)
png("docs/germany.png", width = 7, height = 4, units = "in", res = 130)
plot(study, scale = "original")
invisible(dev.off())
