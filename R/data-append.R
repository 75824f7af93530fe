#' Add later rows to the data
#' @param data An `sgdlm_data`.
#' @param newdata The user's new rows, on the original scale.
#' @param arg String: the argument's name.
#' @param partial Logical: whether series and covariates may be left out.
#' @return The longer `sgdlm_data`. Its earlier rows are unchanged.
#' @noRd
append_data <- function(data, newdata, arg = "newdata", partial = FALSE) {
  panel <- name_series(read_newdata(newdata, data, arg), colnames(data$original), arg, partial)
  absent <- setdiff(names(data$covariates), names(panel$covariates))
  if (length(absent) > 0 && !partial) {
    stop_sgdlm("`", arg, "` lacks the covariate ", quoted(absent), ". Give long rows that hold it.")
  }
  if (is.null(panel$stamps)) {
    position <- future_positions(data, nrow(panel$values))
    time <- write_times(position, data$index)
  } else {
    position <- later_positions(panel$stamps, data, arg)
    time <- conform_times(panel$stamps, position, data$index)
    if (!is_on_grid(position, data)) {
      data <- reindex(data, time, arg)
      position <- own_positions(time, data$index)
    }
  }
  # The last stored row leads, so that gaps and changes start from it. No earlier row is touched.
  recent <- take_rows(data, length(data$time))
  time <- join_times(recent$time, time)
  grid <- fill_periods(time, c(recent$position, position), data$index, ncol(data$values), arg)
  if (data$index$kind != "irregular") note_spacing(grid, data$index, arg)
  added <- seq_along(grid$time)[-1]
  recent <- append_blanks(recent, length(added), take_times(grid$time, -1), grid$position[-1])
  recent <- put_panel(recent, panel, setdiff(added, grid$skipped), arg)
  recent <- transform_rows(if (partial) recent else carry_covariates(recent, 2, arg), 2, arg)
  bind_data(data, take_rows(recent, added))
}

#' @param data,later Two `sgdlm_data` of the same series and covariates.
#' @noRd
bind_data <- function(data, later) {
  bind <- function(cells, new) if (is.double(cells)) append_rows(cells, new) else rbind(cells, new)
  for (field in cell_fields) {
    cells <- data[[field]]
    new <- later[[field]]
    if (is.null(cells)) next
    data[[field]] <- if (is.list(new)) Map(bind, cells, new) else bind(cells, new)
  }
  data$time <- join_times(data$time, later$time)
  data$position <- c(data$position, later$position)
  data
}

read_newdata <- function(x, data, arg) {
  if (inherits(x, "sgdlm_data")) {
    return(panel_from_data(check_data(x, arg), "original"))
  }
  known <- colnames(data$original)
  if (is_one_row(x, length(known) > 1 || any(names(x) %in% known))) x <- t(x)
  present <- clean_names(colnames(x) %||% character(), arg)
  columns <- data$columns
  how <- joining(arg, data, present, known = known)
  if (any(columns$series %in% present)) {
    roles <- c("series", "value", "treatment", "covariates")
    found <- Filter(length, lapply(columns[intersect(roles, names(columns))], intersect, present))
    how[names(found)] <- found
    absent <- if (!isTRUE(columns$across)) setdiff(c(columns$time, columns$value), present)
    if (length(absent) > 0) stop_sgdlm("`", arg, "` lacks the column ", quoted(absent), ".")
  } else if (all(is.null(columns$series), !is.null(columns$value), known %in% present)) {
    how$value <- known
  }
  read_panel(x, how)
}

#' How to read rows whose times must fit the data's
#' @param present Character: the names of their columns.
#' @noRd
joining <- function(arg, data, present, ...) {
  time <- if (any(data$columns$time %in% present)) data$columns$time
  reading(arg, time = time, index = data$index, row_labels = data$source != "count", ...)
}

# A bare vector is one column unless the caller has reason to expect a row.
is_one_row <- function(x, expected) {
  expected && rlang::is_bare_atomic(x) && is.null(dim(x))
}

panel_from_data <- function(data, field) {
  stamps <- if (data$source != "count") read_times(data$time, "`time`", data$index)
  if (data$source == "ts") stamps$step <- data$index$step
  list(
    values = data[[field]], stamps = stamps, named = TRUE, covariates = data$original_covariates,
    treatment = c(data$treatment), cells = array(seq_along(data$values), dim(data$values))
  )
}

#' A panel whose series are all among the `known` ones
#' @noRd
name_series <- function(panel, known, arg, partial) {
  if (!panel$named && ncol(panel$values) != length(known)) {
    stop_sgdlm(
      "`", arg, "` has ", counted(ncol(panel$values), "unnamed column"), ", but the data have ",
      counted(length(known), "series", "series"), "."
    )
  }
  if (!panel$named) colnames(panel$values) <- known
  absent <- known[-match_names(colnames(panel$values), known, arg)]
  if (length(absent) > 0 && !partial && is.null(panel$columns$series)) {
    stop_sgdlm("`", arg, "` lacks series ", quoted(absent), ". Give NA for an unknown value.")
  }
  panel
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
  alike <- all(
    identical(oldClass(stamps$time), oldClass(index$prototype)),
    is.character(stamps$time) == is.character(index$prototype),
    stamps$unit == index$written, identical(date_fields(stamps), date_fields(index)),
    identical(stamps$zone, index$zone), is.null(stamps$step)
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
  found <- infer_index(read_times(join_times(data$time, time), "`time`", data$index))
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
