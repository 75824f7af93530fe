test_that("oecd_gdp is the paper's panel", {
  codes <- c(
    "DEU", "AUT", "DNK", "NLD", "BEL", "FRA", "ITA", "ESP", "PRT", "CHE", "NOR", "GBR", "JPN",
    "USA", "AUS", "NZL"
  )
  expect_named(oecd_gdp, c("country", "name", "year", "gdp"))
  expect_identical(oecd_gdp$country, rep(codes, each = 44))
  expect_identical(oecd_gdp$year, rep(1960:2003, 16))
  expect_identical(sum(oecd_gdp$gdp), 8730492)
  gdp <- as.matrix(expect_silent(sgdlm_data(oecd_gdp, "year", "country", "gdp")))
  expect_identical(unname(gdp[c("1960", "1990", "2003"), "DEU"]), c(2284, 20465, 28855))
  expect_identical(gdp["2003", "NZL"], 23728)
})
