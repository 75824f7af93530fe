# The German reunification study, and figures for it from an independent implementation.

gdp_data <- function(rows = sgdlm::oecd_gdp, transform = "log_diff") {
  sgdlm_data(rows, time = "year", series = "country", value = "gdp", transform = transform)
}

gdp_spec <- function() {
  sgdlm_spec(
    lags = c("AUS", "NZL"),
    prior = sgdlm_prior(
      intercept = 0.05, intercept_var = 0.0025, coef_var = 0.1, df = 4, variance = 0.0004
    ),
    discount = sgdlm_discount(state = 0.95, parents = 0.95, volatility = 0.95)
  )
}

# The parents of the 16 countries in turn, for `expected` 1 to 4 and ranks 1 and 2.
gdp_parents <- list(
  c(
    "AUT+NLD DEU DEU DEU ITA DEU BEL BEL",
    "CHE BEL USA DEU AUS DEU JPN -"
  ),
  c(
    "NLD DEU+CHE - BEL ITA+CHE NLD BEL+AUS ITA",
    "CHE+NOR AUT NLD USA FRA+AUS AUS ITA ESP"
  ),
  c(
    "AUT+NLD+USA DEU+CHE DEU DEU ITA+CHE DEU BEL BEL",
    "CHE+NOR BEL USA DEU AUS DEU JPN -"
  ),
  c(
    "AUT+NLD DEU DEU+ESP DEU+BEL ITA DEU+ITA BEL+AUS BEL+NZL",
    "CHE AUT+BEL PRT+USA USA FRA+AUS DEU+AUS ITA ESP"
  ),
  c(
    "AUT+NLD+USA DEU+CHE DEU DEU ITA+CHE DEU+ITA BEL DNK+BEL+NZL",
    "CHE+NOR BEL USA DEU AUS DEU ITA+JPN -"
  ),
  c(
    "AUT+DNK+NLD DEU DEU+ESP DEU+BEL DEU+ITA+CHE DEU BEL+AUS BEL",
    "ITA+CHE+NOR AUT+BEL NLD+PRT+USA USA FRA+AUS DEU+AUS JPN ESP"
  ),
  c(
    "AUT+NLD+USA DEU+CHE DEU DEU+BEL ITA+CHE DEU+ITA BEL+AUS DNK+BEL+NZL",
    "ITA+CHE+NOR BEL NLD+PRT+USA DEU FRA+AUS DEU ITA+JPN ESP"
  ),
  c(
    "AUT+DNK+NLD+USA DEU+PRT DEU+ESP DEU DEU+ITA+CHE AUT+NLD BEL DNK+BEL+ITA+NZL",
    "CHE+NOR AUT+BEL BEL+PRT+USA USA AUS DEU+AUS JPN+USA -"
  )
)

gdp_graph <- function(number) {
  parents <- strsplit(unlist(strsplit(gdp_parents[[number]], " ")), "+", fixed = TRUE)
  stats::setNames(lapply(parents, setdiff, "-"), unique(sgdlm::oecd_gdp$country))
}

# Closed-form log predictive densities, 1962 to 2003, by the number of the graph.
gdp_log_pred <- list(
  "1" = c(
    27.60175295, 34.53184228, 34.72983712, 40.33940218, 38.90029307, 35.38044389, 29.17069055,
    26.39191348, 27.33792735, 41.00361205, 41.5163308, 32.74783654, 32.45848463, 33.05180605,
    37.81953987, 39.55940133, 40.9077146, 40.80889803, 41.09475183, 40.22808404, 27.84811694,
    37.31697746, 35.99406327, 43.25593061, 39.7421848, 41.37984283, 41.21524451, 43.25321563,
    40.11398159, 36.88220566, 37.40248521, 31.59100134, 42.03658638, 45.81765368, 44.01600862,
    42.92230881, 38.24455371, 39.61691112, 37.78126172, 41.81702379, 39.14735875, 34.22745882
  ),
  "7" = c(
    26.91909612, 34.37005902, 34.49235454, 40.25004648, 38.78755637, 34.97592124, 30.34643836,
    28.93805129, 27.95292895, 40.41085617, 41.66627591, 35.15574455, 34.81216792, 34.96464138,
    38.09727934, 39.37218843, 40.61991497, 41.26931265, 40.05894636, 39.13225785, 30.18750682,
    37.35258298, 37.80923403, 44.44493622, 42.32029334, 42.7512974, 42.09470018, 44.50475774,
    41.08018662, 37.32541468, 37.61735877, 32.81111116, 43.33028554, 47.49124632, 43.61273855,
    42.54838038, 36.1870723, 38.8660774, 38.86417951, 42.14583697, 39.66579247, 36.30352819
  )
)

# The plain-R filter on the study's modelled years, or the first of them.
gdp_reference <- function(graph, method, draws = 10000, years = 42) {
  y <- gdp_data()$values
  rows <- 2 + seq_len(years)
  prior <- function(j, dimension) {
    slopes <- numeric(dimension - 1)
    list(m = c(0.05, slopes), M = diag(c(0.0025, slopes + 0.1)), n = 4, s = 0.0004)
  }
  reference_filter(
    y[rows, ], cbind(1, y[rows - 1, c("AUS", "NZL")]), unname(lapply(graph, match, colnames(y))),
    prior, list(state = 0.95, parents = 0.95, volatility = 0.95, form = "block"), method, draws
  )
}
