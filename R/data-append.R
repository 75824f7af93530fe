#' Add later rows to the data
#' @param data An `sgdlm_data`.
#' @param newdata The user's new rows, on the original scale.
#' @param arg String: the argument's name.
#' @param partial Logical: whether series and covariates may be left out.
#' @return The longer `sgdlm_data`. Its earlier rows are unchanged.
#' @noRd
append_data <- function(data, newdata, arg = "newdata", partial = FALSE) {
  what <- ticked(arg)
  known <- colnames(data$original)
  row <- length(known) > 1 || any(names(newdata) %in% known)
  panel <- name_series(read_beside(newdata, data, arg, row, known), data, arg, partial)
  position <- later_positions(panel, data, what)
  # Later times may bring a week 53.
  for (field in intersect(c("odd", "latest"), names(data$index$template))) {
    data$index$template[[field]] <- panel$stamps$template[[field]] %||% data$index$template[[field]]
  }
  alike <- is_written_alike(panel$stamps, data$index)
  time <- if (alike) panel$stamps$time else write_times(position, data$index)
  if (!is_on_grid(position, data)) {
    data <- reindex(data, time, what)
    position <- own_positions(time, data$index)
  }
  # The last stored row leads, so that gaps and changes start from it. No earlier row is touched.
  recent <- add_panel(take_rows(data, length(data$time)), panel, time, position, what)
  if (data$index$kind == "trading") note_uneven(recent, what)
  recent <- apply_transform(if (partial) recent else carry_covariates(recent, what), what)
  bind_data(data, take_rows(recent, -1))
}

# The panel with the data's names, once it has the series and covariates that it must.
name_series <- function(panel, data, arg, partial) {
  known <- colnames(data$original)
  if (!panel$named && ncol(panel$values) != length(known)) {
    have <- paste0(", but the data have ", counted(length(known), "series", "series"), ".")
    stop_sgdlm(ticked(arg), " has ", counted(ncol(panel$values), "unnamed column"), have)
  }
  if (!panel$named) colnames(panel$values) <- known
  lacks <- function(...) if (!partial) stop_sgdlm(ticked(arg), " lacks ", ...)
  absent <- known[-match_names(colnames(panel$values), known, arg)]
  if (length(absent) > 0 && is.null(panel$columns$series)) {
    lacks("series ", quoted(absent), ". Give NA for an unknown value.")
  }
  absent <- setdiff(names(data$covariates), names(panel$covariates))
  if (length(absent) > 0) lacks("the covariate ", quoted(absent), ". Give long rows that hold it.")
  panel
}

later_positions <- function(panel, data, what) {
  stamps <- panel$stamps
  if (is.null(stamps)) {
    return(future_positions(data, nrow(panel$values)))
  }
  if ("w" %in% date_fields(data$index) && !stamps$unit %in% c("day", "second")) {
    stop_time(
      what, " holds ", enumerate(label_times(stamps$time), 3), ", but the data's times are ISO ",
      "weeks. If they follow another calendar, start again from all the data."
    )
  }
  position <- time_positions(stamps, data$index, what)
  n <- length(data$position)
  if (position[1] <= data$position[n] + data$index$tolerance) {
    stop_time(
      what, " starts at ", label_times(stamps$time, at = 1), ", which is not after the ",
      "data's last time, ", time_labels(data, n), ". Give only later times."
    )
  }
  # The times of a ts carry rounding error that depends on where it starts.
  grid <- snap_to_grid(position, data$index$step, data$index$origin)
  if (!is.null(stamps$step) && all(abs(grid - position) < 1e-6)) grid else position
}

is_written_alike <- function(stamps, index) {
  form <- function(x, time) list(oldClass(time), is.character(time), date_fields(x), x$zone)
  identical(stamps$unit, index$written) && is.null(stamps$step) &&
    identical(form(stamps, stamps$time), form(index, index$prototype))
}

is_on_grid <- function(position, data) {
  index <- data$index
  steps <- diff(c(data$position[length(data$position)], position)) / index$step
  regular <- is_whole(steps, 2 * index$tolerance / index$step) & steps > 0.5
  all(switch(index$kind, regular = regular, trading = weekday(position) <= 5))
}

# The index anew, for times that break its pattern. Rows already filtered must stay in place.
reindex <- function(data, time, what) {
  old <- seq_along(data$time)
  times <- join_times(data$time, time)
  found <- infer_index(read_times(times, "`time`", data$index))
  moved <- found$index$kind == "regular" && any(diff(found$at[old]) > 1.5 * found$index$step)
  if (moved || data$dropped > 0) {
    stop_time(
      "The times of ", what, " (", enumerate(label_times(time), 3), ") do not follow the spacing ",
      "of the data, whose next time is ", label_times(future_times(data, 1), data$index),
      ". Mend them, or start again from all the data."
    )
  }
  note_uneven(list(time = times, position = found$at, index = found$index), what)
  replace(data, c("index", "position"), list(found$index, found$at[old]))
}
