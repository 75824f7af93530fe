#' @rdname update.sgdlm
#' @export
update.sgdlm_counterfactual <- function(object, newdata, xreg = NULL,
                                        threads = getOption("sgdlm.threads", 1), ...) {
  check_no_dots(...)
  study <- check_study(object, "object")
  if (missing(newdata)) stop_sgdlm("`newdata` must give the new times.")
  runtime <- new_runtime(threads, "Updating")
  given <- study$cleaning %||% study
  data <- append_data(given$data, newdata)
  check_new_treatment(data, given)
  new <- setdiff(seq_along(data$time), seq_along(study$data$time))
  check_xreg_used(xreg, lapply(study$cfm$fits, `[[`, "spec"))
  if (!is.null(study$settings$specs)) {
    times <- take_times(data$time, new)
    study$settings$specs <- lapply(study$settings$specs, extend_spec, xreg, data, times)
  }
  cleaned <- clean_study(data, given$start, study$cleaning$rules, study$settings$specs)
  note_findings(cleaned$record, study$cleaning$findings)
  same_past <- identical(head_data(cleaned$data, length(study$data$time))$values, study$data$values)
  # In a dense study, the new times also judge the variants and calibrate the intervals.
  study <- if (is_dense(study) || !same_past) {
    run_study(cleaned$data, cleaned$start, study$settings, runtime)
  } else {
    extend_study(study, cleaned$data, xreg, runtime)
  }
  study$cleaning <- cleaned$record
  warn_study(study, length(new))
  study
}

extend_study <- function(study, data, xreg, runtime) {
  for (part in study_parts(study)) {
    seen <- if (part == "oam") data else hide_treated(data, study$start)
    study[[part]] <- extend_average(study[[part]], seen, xreg)
  }
  study$data <- data
  advance_study(study, runtime)
}
