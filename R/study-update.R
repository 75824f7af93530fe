#' @rdname update.sgdlm
#' @export
update.sgdlm_counterfactual <- function(object, newdata, xreg = NULL,
                                        threads = getOption("sgdlm.threads", 1), ...) {
  check_no_dots(...)
  study <- check_study(object, "object")
  if (missing(newdata)) stop_sgdlm("`newdata` must give the new times.")
  runtime <- new_runtime(threads, "Updating")
  data <- append_data(study$data, newdata)
  check_new_treatment(data, study)
  new <- setdiff(seq_along(data$time), seq_along(study$data$time))
  for (part in study_parts(study)) {
    seen <- if (part == "oam") data else hide_treated(data, study$start)
    study[[part]] <- extend_average(study[[part]], seen, xreg)
  }
  if (!is.null(study$settings$specs)) {
    times <- take_times(data$time, new)
    study$settings$specs <- lapply(study$settings$specs, extend_spec, xreg, data, times)
  }
  study$data <- data
  study <- advance_study(study, runtime)
  warn_study(study, length(new))
  study
}
