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
  check_xreg_used(xreg, lapply(study$cfm$fits, `[[`, "spec"))
  if (!is.null(study$settings$specs)) {
    times <- take_times(data$time, new)
    study$settings$specs <- lapply(study$settings$specs, extend_spec, xreg, data, times)
  }
  study <- if (is_dense(study)) {
    # The new times also judge the variants and calibrate the intervals.
    run_study(data, study$start, study$settings, runtime)
  } else {
    extend_study(study, data, xreg, runtime)
  }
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
