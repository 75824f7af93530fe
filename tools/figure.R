# Draws the README's figure. Run from the package's root, with the package installed.
library(sgdlm)

gdp <- sgdlm_data(oecd_gdp, time = "year", series = "country", value = "gdp")
study <- counterfactual(gdp, intervention = 1990, treated = "DEU", seed = 1)

dir.create("man/figures", showWarnings = FALSE)
png("man/figures/germany.png", width = 7, height = 5.5, units = "in", res = 110)
plot(study)
invisible(dev.off())
