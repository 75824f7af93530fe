#' Prepare time series for modelling
#'
#' Checks a set of series, puts them in order of time and transforms them. Every
#' `data` argument in the package passes a matrix, `ts` or wide data frame
#' through this function; call it yourself for long data or a transform.
#'
#' @section Times:
#' Times may be numbers, `Date`, `POSIXct`, `POSIXlt`, `yearmon`, `yearqtr`, or
#' text such as `"1990"`, `"1990Q1"`, `"1990-03"`, `"Mar 1990"`, `"1990-03-01"`
#' or `"1990-03-01 09:30"`. Numbers like 199003 and 19900301 are months and
#' days. Text like `"03/04/2020"` has two readings, so convert it with
#' [as.Date()] first. Results keep the class that you give.
#'
#' Without `time`, the index is that of a `ts`, zoo or xts; or the one column
#' that holds dates or is named time, year, date, month, quarter or period; or
#' row names that are dates or a run of years. Failing those, rows count from 1.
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
#' Values may be missing anywhere, but each series must vary after the transform.
#'
#' @param x A data frame (long or wide), matrix, vector, `ts`, zoo or xts object,
#'   or an `sgdlm_data`.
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
                       transform = c("none", "log", "diff", "log_diff"), frequency = NULL) {
  chosen <- check_choice(transform, transforms, "transform")
  if (!is.null(frequency)) check_frequency(frequency)
  if (inherits(x, "sgdlm_data")) {
    if (length(c(time, series, value)) > 0) {
      stop_sgdlm("`x` is already an sgdlm_data, so leave out `time`, `series` and `value`.")
    }
    data <- as_sgdlm_data(x, "x")
    if (length(transform) == 1) data <- retransform(data, chosen)
  } else {
    if (rlang::is_bare_list(time)) {
      stop_sgdlm("`time` must name a column or be a vector of times, not ", describe(time), ".")
    }
    data <- build_data(x, reading("x", time, series, value), chosen)
  }
  if (!is.null(frequency)) data$frequency <- as.double(frequency)
  data
}

transforms <- c("none", "log", "diff", "log_diff")

check_frequency <- function(frequency) {
  if (!is_number(frequency) || !is.finite(frequency) || frequency < 1) {
    stop_sgdlm("`frequency` must be a number, at least 1, not ", describe(frequency), ".")
  }
}

build_data <- function(x, how, transform) {
  panel <- read_panel(x, how)
  n <- nrow(panel$values)
  if (n < 2) stop_sgdlm("`", how$arg, "` has only one time. A series needs at least two.")
  stamps <- panel$stamps %||% read_times(seq_len(n), "The rows")
  found <- infer_index(stamps, if (panel$source == "count") 1 else stamps$step)
  rows <- list(original = panel$values, time = stamps$time, position = found$at)
  rows <- fill_periods(rows, found$index, how$arg)
  original <- check_values(rows$original, rows$time, found$index, transform, how$arg)
  data <- new_object(list(
    values = transform_values(original, transform), original = original, time = rows$time,
    transform = transform, frequency = max(panel$frequency %||% index_frequency(found$index), 1),
    dropped = 0L, position = rows$position, index = found$index, source = panel$source,
    columns = panel$columns
  ), "sgdlm_data")
  check_variation(data, how$arg)
  note_spacing(rows, found$index, how$arg)
  note_missing(data, rows$skipped, how$arg)
  data
}

retransform <- function(data, transform) {
  if (transform == data$transform) {
    return(data)
  }
  if (data$transform != "none") {
    stop_sgdlm(
      "`x` already has the transform ", quoted(data$transform), ". For ", quoted(transform),
      ", start again from the original data."
    )
  }
  check_values(data$original, data$time, data$index, transform, "x")
  data$values <- transform_values(data$original, transform)
  data$transform <- transform
  check_variation(data, "x")
  data
}

#' Any `data` argument as an `sgdlm_data`
#' @param x The user's value.
#' @param arg String: the argument's name.
#' @noRd
as_sgdlm_data <- function(x, arg = "data") {
  if (!inherits(x, "sgdlm_data")) {
    return(build_data(x, reading(arg), "none"))
  }
  fields <- unclass(check_object(x, "sgdlm_data", arg))
  if (!has_matrices(fields)) stop_altered(arg, "its values are not matrices that match its times")
  if (!has_settings(fields)) stop_altered(arg, "its settings are not those of sgdlm_data()")
  # After readRDS(), subsetting would otherwise drop these classes.
  if (inherits(fields$time, c("yearmon", "yearqtr"))) requireNamespace("zoo", quietly = TRUE)
  x
}

has_matrices <- function(fields) {
  size <- c(length(fields$time), length(dimnames(fields$values)[[2]]))
  all(
    is.double(fields$values), is.double(fields$original), is.double(fields$position), size > 0,
    identical(dim(fields$values), size), identical(dim(fields$original), size),
    length(fields$position) == size[1]
  )
}

has_settings <- function(fields) {
  all(
    isTRUE(fields$transform %in% transforms), is.list(fields$index), is.character(fields$source),
    is_number(fields$frequency) && fields$frequency >= 1,
    is_number(fields$dropped) && fields$dropped >= 0
  )
}
