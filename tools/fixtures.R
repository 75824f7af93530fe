# Saves a small object of each kind in the current format version, with what it should give. Run it
# once for each new version; it never overwrites a fixture.
library(sgdlm)

rows <- oecd_gdp[oecd_gdp$country %in% c("DEU", "AUT", "USA") & oecd_gdp$year >= 1975, ]
rows$gdp[rows$country == "AUT" & rows$year == 1992] <- NA
gdp <- suppressMessages(sgdlm_data(rows[rows$year <= 1992, ], "year", "country", "gdp", "log_diff"))
graphs <- list(cycle = list(DEU = c("AUT", "USA"), AUT = "DEU"), chain = list(DEU = "USA"))
spec <- sgdlm_spec(lags = "AUT", trend = c(USA = TRUE))
objects <- list(
  fit = sgdlm(gdp, graphs$cycle, spec, draws = 400, seed = 1),
  average = sgdlm_bma(gdp, graphs, spec, draws = 400, seed = 1),
  counterfactual = counterfactual(
    gdp, 1990, "DEU", graph = graphs, spec = spec, draws = 400, seed = 1
  ),
  dense = counterfactual(gdp, 1990, "DEU", draws = 400, seed = 1),
  auto = auto_sgdlm(gdp, draws = 400, seed = 1)
)

newdata <- rows[rows$year %in% 1993:1995, ]
for (name in names(objects)) {
  object <- objects[[name]]
  file <- sprintf("tests/testthat/fixtures/%s-v%d.rds", name, object$format_version)
  if (file.exists(file)) stop(file, " exists, and must stay as it is.")
  is_study <- inherits(object, "sgdlm_counterfactual")
  saveRDS(list(
    object = object, states = states(object), diagnostics = diagnostics(object),
    effects = if (is_study) causal_effects(object, "cumulative", "original"),
    size = switch(name, dense = "3 series, 18 times", auto = "3 series"),
    newdata = newdata, updated_states = states(update(object, newdata))
  ), file, compress = "xz", version = 3)
}
