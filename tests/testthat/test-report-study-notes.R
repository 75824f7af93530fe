test_that("a default study tells of its weights, calibration and cleaning, within 25 lines", {
  told <- function(rows) {
    data <- sgdlm_data(rows, "year", "country", "gdp")
    study <- suppressMessages(counterfactual(data, 1990, "DEU", draws = 200, seed = 1))
    lines <- capture.output(print(summary(study)))
    expect_lte(length(lines), 25)
    paste(trimws(lines), collapse = " ")
  }
  clean <- told(oecd_gdp)
  expect_match(clean, "Largest weights: [A-Z]{3} \\(")
  expect_match(clean, "intervals are calibrated")
  expect_match(clean, "Cleaning found no faults")
  slipped <- paste(oecd_gdp$country, oecd_gdp$year) %in% c("AUT 1975", "ITA 1982", "NOR 1996")
  wild <- told(transform(oecd_gdp, gdp = ifelse(slipped, 10 * gdp, gdp)))
  expect_match(wild, "intervals are calibrated.*Cleaning found 3 likely faults, in AUT, ITA, NOR")
})
