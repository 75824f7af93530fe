#' Prepare time series for modelling
#'
#' Checks a set of series, puts them in order of time and transforms them. Every
#' `data` argument in the package passes a matrix, `ts` or wide data frame
#' through this function; call it yourself for long data or a transform.
#'
#' @section Times:
#' Times may be numbers, `Date`, `POSIXct`, `POSIXlt`, zoo's `yearmon` and
#' `yearqtr`, tsibble's `yearmonth`, `yearquarter` and `yearweek`, or text:
#'
#' | Period | Text, for example | Numbers that are codes |
#' |---|---|---|
#' | Year | `1990`, `FY1990`, `1990/91`, `1990 [YR1990]` | |
#' | Quarter | `1990Q1`, `Q1 1990`, `1Q90`, `1990:IV` | 19901, 1990.1 |
#' | Month | `1990-03`, `Mar 1990`, `Mar-90` | 199003, 1990.03 |
#' | Week | `1990-W32`, `FY90 W32` | 199032, 1990.32 |
#' | Other period | `1990 H2`, `FY90 P07`, `1990-1994` | 199013 |
#' | Day | `1990-03-25`, `25/03/1990`, `3/25/90`, `25-Mar-90` | 19900325, 32957 |
#' | Instant | `1990-03-25 09:30`, `1990-03-25T09:30:00+01:00` | 1990032509 |
#' | Count | `Week 1`, `t1` | |
#'
#' Other words and marks may surround the numbers, if every time has the same. Months may be named
#' in English, Dutch, French, German, Italian, Portuguese or Spanish. Whole numbers that end between
#' 30,000 and 60,000 are taken for a spreadsheet's dates, with a note.
#'
#' The whole column decides its form. If the day and the month could change places, an error shows
#' both readings, unless only one of them is evenly spaced; that one is then taken, with a note.
#' Results keep the class and the form that you give.
#'
#' Weeks are ISO weeks where those fit. In any other calendar, such as a retailer's, a year has 52
#' weeks unless the data show a week 53 or 0, and times are given as weeks, not as dates. For other
#' periods the data show how many make a year. Where a fiscal year meets a date, as on a plot's
#' axis, it is taken to start in January.
#'
#' Without `time`, the index is that of a `ts`, zoo, xts or tsibble; or the one
#' column that holds dates or is named time, year, date, month, quarter or
#' period; or row names that are dates or a run of years. Failing those, rows
#' count from 1. If `value` is given, spare columns such as a fiscal year are passed over, with a
#' note.
#'
#' A period that a regular index skips becomes a row of missing values. Dates
#' that run from weekday to weekday are trading days: weekends and holidays are
#' not missing. Unevenly spaced times are taken as consecutive steps, with a note.
#'
#' @section Series:
#' Long data give their series in the order of the factor's levels, or else of
#' first appearance; labelled codes are named by their labels. Unnamed columns
#' are called `y1`, `y2` and so on. Rows with neither a time nor a value, unnamed
#' empty columns and the row numbers that [write.csv()] adds are left out.
#'
#' A table may also have a row for each series, with times such as `1990` or
#' `X1990` as column names. Its first column of distinct text names the series,
#' unless `series` names another.
#'
#' Values may be missing anywhere. A series that is constant or wholly missing
#' gets a note, and cannot be modelled.
#'
#' @section Covariates:
#' A covariate is a regressor of which each series has its own values, such as
#' its price. Every model of these data gives each series a coefficient for each
#' covariate. Covariates are differenced when the data are, but never logged.
#' Where one is missing, the series' last known value stands in. To forecast, give
#' their future values as `xreg`, in long rows.
#'
#' In a [counterfactual()], a covariate that the intervention moves takes part of
#' the effect with it. Use only those that would have been the same without it.
#'
#' @param x A data frame (long or wide), matrix, vector, `ts`, zoo, xts or
#'   tsibble, or an `sgdlm_data`.
#' @param time The name of the time column, or a vector with a time for each
#'   row. `NULL` looks for the times: see below.
#' @param series For long data, the name of the column that says which series a
#'   row belongs to.
#' @param value For long data, the name of the column of values. For wide data,
#'   the names of the columns to model; by default all but the time.
#' @param transform What to model: the values (`"none"`), their logarithms
#'   (`"log"`), their changes (`"diff"`) or the changes in their logarithms
#'   (`"log_diff"`). Changes are missing at the first time. An `sgdlm_data` can
#'   be transformed only if it has not been already.
#' @param frequency A number, at least 1: the periods in a seasonal cycle. By
#'   default a `ts`'s own, 4 for quarters, 12 for months, 52.18 for weeks, 7 for
#'   days with weekends, 24 for hours, and 1 where there is no known cycle.
#' @param treatment For long data, the name of a column that says when a series
#'   is treated, so that [counterfactual()] needs no `intervention`. It holds 0
#'   and 1, or `FALSE` and `TRUE`; or each series' first treated time, with `Inf`,
#'   `NA` or 0 for never. A study refuses treatment that switches off again.
#' @param covariates For long data, the names of numeric or logical columns that
#'   are each series' own regressors.
#' @return A list of class `sgdlm_data`, with
#'   * `values`: a matrix on the model's scale, with a row for each time and a
#'     column for each series;
#'   * `original`: the same before the transform;
#'   * `time`: the rows' times;
#'   * `transform` and `frequency`.
#'
#'   Its other fields are internal.
#' @seealso [as.data.frame.sgdlm_data()] for its methods.
#' @examples
#' sgdlm_data(oecd_gdp, time = "year", series = "country", value = "gdp", transform = "log_diff")
#'
#' sgdlm_data(cbind(mdeaths, fdeaths), transform = "log")
#'
#' # The skipped quarter becomes a missing value.
#' sales <- data.frame(quarter = c("2020Q1", "2020Q2", "2020Q4"), north = c(5, 7, 6))
#' as.data.frame(sgdlm_data(sales))
#' @export
sgdlm_data <- function(x, time = NULL, series = NULL, value = NULL,
                       transform = c("none", "log", "diff", "log_diff"), frequency = NULL,
                       treatment = NULL, covariates = NULL) {
  chosen <- check_choice(transform, transforms, "transform")
  if (!is.null(frequency) && check_finite(frequency, "frequency") < 1) {
    stop_sgdlm("`frequency` must be a number, at least 1, not ", describe(frequency), ".")
  }
  if (rlang::is_bare_list(time)) stop_sgdlm("`time` must be a name or a vector, not a list.")
  if (inherits(x, "sgdlm_data")) {
    if (length(c(time, series, value, treatment, covariates)) > 0) {
      stop_sgdlm("`x` is already an sgdlm_data, so leave out the arguments that name columns.")
    }
    data <- check_data(x, "x")
    if (length(transform) == 1 && chosen != data$transform) data <- retransform(data, chosen)
  } else {
    how <- reading("x",
      time = time, series = series, value = value, treatment = treatment, covariates = covariates
    )
    data <- build_data(read_panel(x, how), chosen, "`x`")
  }
  if (!is.null(frequency)) data$frequency <- as.double(frequency)
  check_variation(data, "`x`", note = TRUE)
}

retransform <- function(data, transform) {
  if (data$transform != "none") {
    advice <- paste0(". For ", quoted(transform), ", start again from the original data.")
    stop_sgdlm("`x` already has the transform ", quoted(data$transform), advice)
  }
  apply_transform(replace(data, "transform", transform), "`x`")
}
