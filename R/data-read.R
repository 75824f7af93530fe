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
    x <- matrix_from_vector(x, how$arg)
  }
  names <- clean_names(colnames(x) %||% character(ncol(x)), how$arg)
  if (is.numeric(x) && !needs_columns(names, how)) {
    values <- as.double(unclass(x))
    dim(values) <- dim(x)
    return(wide_panel(values, names, given_times(how, rownames(x), nrow(x)), how))
  }
  columns <- lapply(seq_along(names), function(j) unclass(x)[, j])
  read_columns(stats::setNames(columns, names), rownames(x), how)
}

matrix_from_vector <- function(x, arg) {
  plain <- plain_column(x, paste0("`", arg, "`"))
  if (is.object(plain)) stop_sgdlm("`", arg, "` must hold numbers, not ", describe(x), ".")
  matrix(plain, dimnames = list(names(x), NULL))
}

# Whether some column of a matrix may be other than a series.
needs_columns <- function(names, how) {
  rlang::is_string(how$time) || !is.null(how$series) || !is.null(how$value) ||
    any(has_time_name(names, how))
}
