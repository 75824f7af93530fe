#' Add later rows to the data
#' @param data An `sgdlm_data`.
#' @param newdata The user's new rows, on the original scale.
#' @param arg String: the argument's name.
#' @param partial Logical: whether wide data may leave series out.
#' @return The longer `sgdlm_data`. Its earlier rows are unchanged.
#' @noRd
append_data <- function(data, newdata, arg = "newdata", partial = FALSE) {
  panel <- read_newdata(newdata, data, arg)
  original <- align_series(panel, colnames(data$original), arg, partial)
  if (is.null(panel$stamps)) {
    position <- future_positions(data, nrow(original))
    time <- write_times(position, data$index)
  } else {
    position <- later_positions(panel$stamps, data, arg)
    time <- conform_times(panel$stamps, position, data$index)
    if (!is_on_grid(position, data)) {
      data <- reindex(data, time, arg)
      position <- own_positions(time, data$index)
    }
  }
  # The last stored row leads, so that gaps and differences start from it.
  n <- nrow(data$original)
  rows <- fill_periods(list(
    original = rbind(data$original[n, , drop = FALSE], original),
    time = join_times(take_times(data$time, n), time), position = c(data$position[n], position)
  ), data$index, arg)
  original <- check_values(rows$original, rows$time, data$index, data$transform, arg)
  if (data$index$kind != "irregular") note_spacing(rows, data$index, arg)
  data$values <- rbind(data$values, transform_values(original, data$transform)[-1, , drop = FALSE])
  data$original <- rbind(data$original, original[-1, , drop = FALSE])
  data$time <- join_times(data$time, take_times(rows$time, -1))
  data$position <- c(data$position, rows$position[-1])
  data
}

#' Add `h` rows of missing values
#' @noRd
append_blanks <- function(data, h) {
  blanks <- matrix(NA_real_, h, ncol(data$values))
  data$values <- rbind(data$values, blanks)
  data$original <- rbind(data$original, blanks)
  data$time <- join_times(data$time, future_times(data, h))
  data$position <- c(data$position, future_positions(data, h))
  data
}

join_times <- function(time, later) {
  like_times(c(unclass(time), unclass(later)), time)
}

read_newdata <- function(x, data, arg) {
  if (inherits(x, "sgdlm_data")) {
    return(panel_from_data(as_sgdlm_data(x, arg), "original"))
  }
  known <- colnames(data$original)
  if (is_one_row(x, length(known) > 1 || any(names(x) %in% known))) x <- t(x)
  present <- clean_names(colnames(x) %||% character(), arg)
  columns <- data$columns
  how <- reading(arg, known = known, row_labels = data$source != "count")
  if (any(columns$time %in% present)) how$time <- columns$time
  if (any(columns$series %in% present)) {
    absent <- setdiff(unlist(columns), present)
    if (length(absent) > 0) stop_sgdlm("`", arg, "` lacks the column ", quoted(absent), ".")
    how[c("series", "value")] <- columns[c("series", "value")]
  } else if (is.null(columns$series) && !is.null(columns$value) && all(known %in% present)) {
    how$value <- known
  }
  read_panel(x, how)
}

# A bare vector is one column unless the caller has reason to expect a row.
is_one_row <- function(x, expected) {
  expected && rlang::is_bare_atomic(x) && is.null(dim(x))
}

panel_from_data <- function(data, field) {
  stamps <- if (data$source != "count") read_times(data$time, "`time`")
  if (data$source == "ts") stamps$step <- data$index$step
  list(values = data[[field]], stamps = stamps, named = TRUE)
}

#' A panel's values with the columns of the data
#' @param known Character: the data's series.
#' @noRd
align_series <- function(panel, known, arg, partial) {
  values <- panel$values
  if (!panel$named) {
    if (ncol(values) != length(known)) {
      stop_sgdlm(
        "`", arg, "` has ", counted(ncol(values), "unnamed column"), ", but the data have ",
        counted(length(known), "series", "series"), "."
      )
    }
    colnames(values) <- known
  }
  match_names(colnames(values), known, arg)
  at <- match(known, colnames(values))
  if (anyNA(at) && !partial && is.null(panel$columns$series)) {
    stop_sgdlm(
      "`", arg, "` lacks series ", quoted(known[is.na(at)]), ". Give NA for an unknown value."
    )
  }
  values <- values[, at, drop = FALSE]
  dimnames(values) <- list(NULL, known)
  values
}

later_positions <- function(stamps, data, arg) {
  position <- time_positions(stamps, data$index, paste0("`", arg, "`"))
  n <- length(data$position)
  if (position[1] <= data$position[n] + data$index$tolerance) {
    stop_sgdlm(
      "`", arg, "` starts at ", format_times(take_times(stamps$time, 1)), ", which is not after ",
      "the data's last time, ", time_labels(data, n), ". Give only later times.",
      class = "time"
    )
  }
  # The times of a ts carry rounding error that depends on where it starts.
  grid <- snap_to_grid(position, data$index$step, data$index$origin)
  if (!is.null(stamps$step) && all(abs(grid - position) < 1e-6)) grid else position
}

#' New times in the class of the data: as given if they have it, else rewritten
#' @noRd
conform_times <- function(stamps, position, index) {
  digits <- if (index$unit == "number") stamps else decode_digits(stamps)
  alike <- all(
    identical(oldClass(stamps$time), oldClass(index$prototype)),
    is.character(stamps$time) == is.character(index$prototype),
    digits$unit == index$written, identical(stamps$zone, index$zone), is.null(stamps$step)
  )
  if (alike) like_times(unclass(stamps$time), index$prototype) else write_times(position, index)
}

is_on_grid <- function(position, data) {
  index <- data$index
  steps <- diff(c(data$position[length(data$position)], position)) / index$step
  switch(index$kind,
    regular = all(is_whole(steps, 2 * index$tolerance / index$step) & steps > 0.5),
    trading = all(is_weekday(position)),
    irregular = TRUE
  )
}

#' Work out the index again, for new times that break its pattern
#'
#' Rows already filtered cannot move, so the new index must leave them in place.
#' @noRd
reindex <- function(data, time, arg) {
  old <- seq_along(data$time)
  found <- infer_index(read_times(join_times(data$time, time), "`time`"))
  moved <- found$index$kind == "regular" && any(diff(found$at[old]) > 1.5 * found$index$step)
  if (moved || data$dropped > 0) {
    stop_sgdlm(
      "The times of `", arg, "` (", enumerate(format_times(time), 3), ") do not follow the ",
      "spacing of the data, whose next time is ", label_times(future_times(data, 1), data$index),
      ". Mend them, or start again from all the data.",
      class = "time"
    )
  }
  note_spacing(list(time = join_times(data$time, time), position = found$at), found$index, arg)
  data$index <- found$index
  data$position <- found$at[old]
  data
}
