# What the user is told about a study's results: rough Monte Carlo, and controls set aside.

warn_study <- function(study, steps) {
  if (is_dense(study)) {
    note_strays(study)
    return(note_unused_terms(study))
  }
  for (part in study_parts(study)) {
    if (warn_average(study[[part]], steps)) {
      return(invisible())
    }
  }
  distinct <- distinct_paths(study)
  draws <- study$settings$control$draws
  if (distinct < min(low_ess * draws, 500)) {
    warn_sgdlm(
      "Only ", distinct, " of the ", draws, " paths are distinct at the intervention, so ",
      "cumulative intervals are rough. Raise `draws`, or give treated series fewer children among ",
      "the controls.",
      class = "ess"
    )
  }
}

#' Resampling thins the paths most at their start
#' @noRd
distinct_paths <- function(study) {
  average <- traced_average(study)
  j <- which.min(study$start)
  draws <- study$settings$control$draws
  length(unique(c(mixed_paths(average, final_weights(average), j, study$start[j], draws))))
}

note_strays <- function(study) {
  strays <- study$dense$strays
  if (length(strays) > 0) {
    note_sgdlm(
      "After the intervention, ", if (length(strays) == 1) "control " else "controls ",
      quoted(strays), " moved far from all the others, by enough to change the answer, and ",
      if (length(strays) == 1) "is" else "are", " left out. `clean = FALSE` keeps every control.",
      class = "stray"
    )
  }
}

note_unused_terms <- function(study) {
  unused <- unique(unlist(lapply(study$dense$laws, `[[`, "unused")))
  if (length(unused) > 0) {
    note_sgdlm(
      "The times before the intervention cannot estimate ", enumerate(unused), ", so the ",
      "counterfactual leaves ", if (length(unused) == 1) "it" else "them", " out.",
      class = "unused"
    )
  }
}
