# Each class of input, on its way to a panel.

#' @param x The user's data.
#' @param how From `reading()`.
#' @return A panel.
#' @noRd
read_panel <- function(x, how) {
  check_shape(x, how$arg)
  if (inherits(x, "zoo")) {
    read_zoo(x, how)
  } else if (stats::is.ts(x)) {
    read_ts(x, how)
  } else if (is.data.frame(x)) {
    read_frame(x, how)
  } else {
    read_matrix(x, how)
  }
}

check_shape <- function(x, arg) {
  if (!is.data.frame(x) && (is.null(x) || !is.atomic(x) || length(dim(x)) > 2)) {
    stop_sgdlm(
      "`", arg, "` must be a data frame, matrix, vector, ts, zoo or xts, not ", describe(x), "."
    )
  }
  if (rlang::is_string(x) && !is_number_text(x)) {
    stop_sgdlm("`", arg, "` is the text ", quoted(x), ". Read a file first, as with read.csv().")
  }
  if (NROW(x) == 0 || NCOL(x) == 0) stop_sgdlm("`", arg, "` holds no data.")
}

read_zoo <- function(x, how) {
  rlang::check_installed(intersect(c("xts", "zoo"), class(x)))
  how$time <- how$time %||% list(zoo::index(x))
  # As in a ts, 1990.25 is a fraction of a year.
  how$index <- how$index %||% if (inherits(x, "zooreg")) list(unit = "number")
  panel <- read_matrix(zoo::coredata(x), how)
  if (inherits(x, "zooreg") && panel$stamps$unit == "number") panel$frequency <- stats::frequency(x)
  panel
}

read_ts <- function(x, how) {
  frequency <- stats::frequency(x)
  own_time <- is.null(how$time)
  if (own_time) {
    time <- stats::tsp(x)[1] + (seq_len(NROW(x)) - 1) / frequency
    how$time <- list(snap_to_grid(time, 1 / frequency, time[1]))
    how$index <- list(unit = "number")
  }
  panel <- read_matrix(matrix(x, NROW(x), dimnames = list(NULL, colnames(x))), how)
  panel$frequency <- frequency
  if (own_time) {
    panel$source <- "ts"
    panel$stamps$step <- 1 / frequency
  }
  panel
}

read_matrix <- function(x, how) {
  if (length(dim(x)) < 2) {
    plain <- plain_column(x, paste0("`", how$arg, "`"))
    if (is.object(plain)) stop_sgdlm("`", how$arg, "` must hold numbers, not ", describe(x), ".")
    x <- matrix(plain, dimnames = list(names(x), NULL))
  }
  names <- clean_names(colnames(x) %||% character(ncol(x)), how$arg)
  all_series <- is.null(unlist(column_roles(how))) && !any(has_time_name(names, how)) &&
    !(is_wordy(rownames(x)) && are_time_labels(names))
  if (is.numeric(x) && all_series) {
    values <- structure(as.double(unclass(x)), dim = dim(x))
    return(wide_panel(values, names, row_time_column(how, NULL, rownames(x), nrow(x)), how))
  }
  columns <- lapply(seq_along(names), function(j) unclass(x)[, j])
  read_columns(stats::setNames(columns, names), rownames(x), how)
}
