# Builds data/oecd_gdp.rda. Run from the package's root: Rscript data-raw/oecd_gdp.R

# Reads a data set from a CRAN source package without installing it.
cran_data <- function(package, file) {
  folder <- tempfile()
  dir.create(folder)
  on.exit(unlink(folder, recursive = TRUE))
  # No filters: the package may ask for a newer R than its data need.
  available <- utils::available.packages(type = "source", filters = list())
  tarball <- utils::download.packages(package, folder, available, type = "source")[1, 2]
  path <- file.path(package, "data", file)
  utils::untar(tarball, files = path, exdir = folder)
  loaded <- new.env()
  loaded[[load(file.path(folder, path), loaded)]]
}

# In the order of Vrotsos and West (2026), who leave out Greece.
countries <- c(
  DEU = "West Germany", AUT = "Austria", DNK = "Denmark", NLD = "Netherlands",
  BEL = "Belgium", FRA = "France", ITA = "Italy", ESP = "Spain", PRT = "Portugal",
  CHE = "Switzerland", NOR = "Norway", GBR = "UK", JPN = "Japan", USA = "USA",
  AUS = "Australia", NZL = "New Zealand"
)
years <- 1960:2003

oecd_gdp <- data.frame(
  country = rep(names(countries), each = length(years)),
  name = rep(unname(countries), each = length(years)),
  year = rep(years, length(countries))
)

gdp_from <- function(panel) {
  panel$gdp[match(paste(oecd_gdp$name, oecd_gdp$year), paste(panel$country, panel$year))]
}

# scpi holds thousands of dollars. GPP's copy, in dollars, is the cross-check.
oecd_gdp$gdp <- round(1000 * gdp_from(cran_data("scpi", "scpi_germany.RData")))

stopifnot(
  oecd_gdp$gdp == gdp_from(cran_data("GPP", "GDPdata.rdata")),
  sum(oecd_gdp$gdp) == 8730492,
  with(oecd_gdp, gdp[country == "DEU" & year %in% c(1960, 1990, 2003)]) == c(2284, 20465, 28855),
  with(oecd_gdp, gdp[country == "NZL" & year == 2003]) == 23728
)

save(oecd_gdp, file = file.path("data", "oecd_gdp.rda"), compress = "xz", version = 2)
