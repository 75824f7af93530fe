#' GDP per head in 16 OECD countries, 1960-2003
#'
#' The panel with which Vrotsos and West (2026) study the German reunification
#' of 1990. It holds the 17 countries of Abadie, Diamond and Hainmueller (2015),
#' less Greece.
#'
#' @section Units:
#' The source labels GDP as 2002 US dollars at purchasing power parity. It grows
#' by 5-6% a year, which suggests current prices, and an erratum by the source's
#' authors is reported to say so. Do not read the growth rates as real growth.
#'
#' @format A data frame with 704 rows, one for each country and year:
#' \describe{
#'   \item{country}{Character: the ISO 3166 three-letter code. `DEU` is West Germany.}
#'   \item{name}{Character: the country's name in the source.}
#'   \item{year}{Integer: 1960 to 2003.}
#'   \item{gdp}{Double: GDP per head, in whole US dollars at purchasing power parity.}
#' }
#' @source Replication data, \doi{10.7910/DVN/24714}, for Abadie, A., Diamond,
#'   A. and Hainmueller, J. (2015), "Comparative politics and the synthetic
#'   control method", *American Journal of Political Science* 59(2), 495-510.
#'   Taken from the R package scpi (GPL-3) and checked against the copy in GPP.
#' @examples
#' head(oecd_gdp)
#' sgdlm_data(oecd_gdp, time = "year", series = "country", value = "gdp", transform = "log_diff")
"oecd_gdp"
