#' How a study cleans its data
#'
#' One slipped digit in a control can change the sign of an effect. So the
#' default [counterfactual()] first looks for faults in the data, names each one
#' in a note, and keeps it from deciding the answer. It never looks at, or
#' alters, a treated series from its intervention on.
#'
#' | `problem` | What was found | What is done |
#' |---|---|---|
#' | `"wild"` | Values that leave a series' path at once, and come back at once | Set missing |
#' | `"code"` | A code such as -999, far outside the series' range | Set missing |
#' | `"outage"` | Zeros in a series that is otherwise far from zero | Set missing |
#' | `"unit"` | A lasting jump by a power of ten | Rescaled to one unit |
#' | `"opens"`, `"closes"` | Zeros from the first time, or up to the last | Left out |
#' | `"break"` | Any other large and lasting jump | Left out |
#' | `"total"` | A sum, mean or copy that contains a treated series | Left out |
#' | `"shares"` | Series that add up to a constant, so that the effect moves the controls | Kept |
#' | `"constant"` | A control that does not vary before the intervention | Left out |
#'
#' A series that opens or breaks in the first half of the time before the
#' intervention loses only its earlier values. A control that opens, closes or
#' breaks also stays, without its faulty values, if fewer than three sound
#' controls remain. Treated series, and those that `graph` or `spec` names, are
#' never left out.
#'
#' @section What counts as data:
#' A jump is left alone if most series share it, if it fades, if it comes back
#' with the seasons, or if a regressor of the series moves with it. Unless it is
#' a power of ten, twentyfold or a change of sign, it is also left alone if the
#' series has three others like it, or if three series and a tenth of all have it
#' together.
#'
#' A jump by a factor of ten must be five times the series' usual change, and one
#' by a factor of three eleven times. A smaller one must be ten times the usual
#' change, and more than the heavy tails of the whole panel could give. So an
#' error that is small beside a series' own noise passes.
#'
#' Totals are found from the times before the first intervention. A total or
#' mean of all the study's series is found. So is a subtotal, if it has far fewer
#' terms than there are such times. An average whose weights change, or a total
#' made largely of series that the study lacks, is not: leave it out yourself.
#'
#' @section Reading and overruling the findings:
#' `summary(study)$findings` has a row for each: the `series`, the `problem`, the
#' `time` and `value` at which it begins, the `action`, and the times `from` and
#' `to` that this covers.
#'
#' `clean = FALSE` takes all data as given, and `clean = c(B = FALSE)` takes
#' series B as given. Studies with a `graph` or `parents = "sparse"` are cleaned
#' only if you ask. [update()][update.sgdlm] cleans the old and new times together,
#' and starts again if the new ones change a finding.
#' @examples
#' gdp <- oecd_gdp
#' slip <- gdp$country == "AUT" & gdp$year == 1995
#' gdp$gdp[slip] <- 10 * gdp$gdp[slip]
#' gdp <- sgdlm_data(gdp, "year", "country", "gdp")
#' study <- counterfactual(gdp, 1990, "DEU", draws = 1000, seed = 1)
#' summary(study)$findings
#' @name sgdlm_cleaning
NULL

problem_words <- c(
  wild = "is %s at %s, far from its other values",
  code = "is %s at %s, which looks like a code for a missing value",
  outage = "drops to %s at %s, which looks like an outage",
  opens = "is %s from %s until it opens",
  closes = "closes: it is %s from %s on",
  unit = "changes its unit: it jumps by a power of ten to %s at %s",
  "break" = "jumps to %s at %s and stays there",
  total = "is a sum, mean or copy that contains a treated series",
  shares = paste(
    "and the other series add up to a constant, so an effect on it moves the controls and is",
    "hidden. Model amounts in place of shares"
  ),
  constant = "is constant or missing before the intervention"
)

#' A sentence for each finding
#' @param findings From `findings_table()`.
#' @param index The data's time index.
#' @noRd
format_findings <- function(findings, index) {
  label <- function(time) label_times(time, index)
  found <- problem_words[findings$problem]
  dated <- !is.na(findings$value)
  found[dated] <- sprintf(
    found[dated], format_number(findings$value[dated]), label(findings$time[dated])
  )
  span <- findings$action %in% c("set missing", "rescaled") &
    (findings$from != findings$to | findings$from != findings$time)
  paste0(
    "\"", findings$series, "\" ", found,
    ifelse(findings$problem == "shares", "", paste0(": ", findings$action)),
    ifelse(span, paste0(" from ", label(findings$from), " to ", label(findings$to)), ""), "."
  )
}

#' Tell the user what cleaning found
#' @param record From `clean_study()`, or `NULL`.
#' @param known The findings that the user has heard of already, or `NULL`.
#' @noRd
note_findings <- function(record, known = NULL) {
  key <- function(findings) do.call(paste, unname(findings[c("series", "problem", "time")]))
  findings <- record$findings
  if (NROW(known) > 0) findings <- findings[!key(findings) %in% key(known), ]
  if (NROW(findings) > 0) {
    # A constant series cannot be modelled, so there is nothing to overrule.
    example <- encodeString(findings$series[findings$problem != "constant"][1], quote = "\"")
    note_sgdlm(
      "The data have ", counted(nrow(findings), "likely fault"), " (see ?sgdlm_cleaning):\n",
      paste(listed_lines(format_findings(findings, record$data$index)), collapse = "\n"),
      if (any(findings$problem != "constant")) {
        paste0("\nTo overrule this, use `clean = c(", example, " = FALSE)`, or `clean = FALSE`.")
      },
      class = "cleaned"
    )
  }
}
