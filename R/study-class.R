# A study is the object that counterfactual() makes. It holds all the `data`; `start`, each series'
# first treated row or NA; its `settings`; and the averages `cfm` and `oam`. The CFM's fits carry
# the paths, except under the paper's algorithm, where a third average, `traced`, does, and in a
# dense study, whose paths are drawn from its field `dense`.

is_dense <- function(study) {
  !is.null(study[["dense"]])
}

study_parts <- function(study) {
  c("cfm", "oam", if (!is.null(study$traced)) "traced")
}

#' The average whose fits hold the paths
#' @noRd
traced_average <- function(study) {
  study$traced %||% study$cfm
}

#' A counterfactual whose fields fit together
#' @noRd
check_study <- function(x, arg = "x") {
  check_whole(check_object(x, "sgdlm_counterfactual", arg), is_whole_study, arg)
}

is_whole_study <- function(x) {
  size <- dim(as_sgdlm_data(check_object(x$data, "sgdlm_data"))$values)
  has_paths <- if (is_dense(x)) {
    vapply(treated_series(x), is_whole_law, NA, x)
  } else {
    vapply(traced_average(x)$fits, function(fit) {
      is.double(fit$paths$cells) &&
        all(ncol(fit$paths$cells) == lengths(fit$paths[c("row", "series")]))
    }, NA)
  }
  all(
    vapply(x[study_parts(x)], is_whole_average, NA), has_paths, length(x$start) == size[2],
    identical(dim(x$cfm$fits[[1]]$filled), size), identical(dim(x$oam$fits[[1]]$filled), size),
    !all(is.na(x$start)), stats::na.omit(x$start) %in% kept_rows(x$cfm$fits[[1]]),
    is_number(x$settings$control$draws)
  )
}

is_whole_law <- function(j, study) {
  law <- study$dense$laws[[j]]
  all(
    length(law$centre) == length(post_rows(study, j)), rlang::is_bool(law$never_negative),
    lengths(law[c("coefficient", "coefficient_sd")]) == length(law$donors),
    law$donors %in% seq_along(study$start), is.double(law$weights), is.character(law$scale),
    length(law$family) == length(law$scale), is_number(law$judges), is_number(law$dates)
  )
}

treated_series <- function(study) {
  which(!is.na(study$start))
}

#' The rows from the first intervention on
#' @noRd
post_rows <- function(study, series = treated_series(study)) {
  min(study$start[series]):nrow(study$data$values)
}

#' The last row before a series' intervention at which its level is known
#' @noRd
anchor_row <- function(data, j, start) {
  max(which(!is.na(data$original[seq_len(start - 1), j])))
}

#' Sampling settings that give a study the same draws each time
#' @noRd
study_sampling <- function(study, threads, label = NULL) {
  control <- study$settings$control
  new_sampling(control$draws, control$seed, threads, label, parent.frame())
}
