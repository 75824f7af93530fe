# A study's design in words.

#' How the counterfactual was made
#' @param donors The table of other series from `study_composition()`.
#' @return Character: a short paragraph for each topic.
#' @noRd
study_notes <- function(study, donors) {
  c(
    paste("Data:", study_span(study)), format_roles(study),
    donors = if (length(treated_series(study)) == 1 && nrow(donors) > 0) {
      heading <- if (!is_dense(study)) {
        "Likeliest parents:"
      } else if (is_mixed(weight_units(study, treated_series(study)))) {
        "Largest standardised weights:"
      } else {
        "Largest weights:"
      }
      listed_line(heading, with_shares(donors))
    },
    calibration_sentence(study), cleaning_notes(study)
  )
}

#' What was mended or left out. The count comes first, as a summary may have no room for the rest.
#' @noRd
cleaning_notes <- function(study) {
  findings <- study$cleaning$findings
  strays <- study$dense$strays
  c(
    if (length(strays) > 0) listed_line("Left out, as far from the other controls:", strays),
    if (NROW(findings) > 0) {
      heading <- paste0("Cleaning found ", counted(nrow(findings), "likely fault"), ", in")
      c(listed_line(heading, unique(findings$series)), format_findings(findings, study$data$index))
    } else if (!is.null(study$cleaning) && length(strays) == 0) {
      "Cleaning found no faults in the data."
    }
  )
}

# The dense model uses every row, where its small SGDLM loses some to lags.
study_span <- function(study) {
  if (!is_dense(study)) {
    return(format_span(study$cfm$fits[[1]]))
  }
  size <- dim(study$data$values)
  paste0(
    counted(size[2], "series", "series"), ", ", counted(size[1], "time"), " (",
    format_period(study, c(1, size[1])), ")",
    if (study$data$transform != "none") paste0(", transform ", study$data$transform)
  )
}

format_roles <- function(study) {
  series <- series_names(study)
  treated <- treated_series(study)
  dates <- time_labels(study$data, sort(unique(study$start[treated])))
  count <- length(dates)
  when <- if (count > 3) c(counted(count, "date"), paste(dates[1], "to", dates[count])) else dates
  c(
    listed_line(paste0("Treated from ", toString(when), ":"), series[treated]),
    listed_line("Controls:", if (anyNA(study$start)) series[-treated] else "none")
  )
}

#' @export
format.sgdlm_counterfactual <- function(x, ...) {
  study <- check_study(x)
  paths <- counted(study$settings$control$draws, "path")
  c(
    paste0("Counterfactual study: ", study_span(study)), format_roles(study),
    if (is_dense(study)) {
      variants <- length(study$dense$laws[[treated_series(study)[1]]]$weights)
      paste0("An average of ", counted(variants, "variant"), " of the dense model; ", paths)
    } else {
      screened <- if (is.null(study$settings$graph)) " drawn by screening"
      c(
        paste0(counted(length(study$cfm$fits), "model"), screened, "; ", paths),
        format_sampling(study$cfm)
      )
    }
  )
}

#' @export
print.sgdlm_counterfactual <- function(x, ...) {
  writeLines(c(wrap_lines(format(x), 2), "For the effects, use summary() and plot()."))
  invisible(x)
}
