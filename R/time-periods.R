# Years cut into numbered periods that are no calendar's: a retailer's weeks, a ledger's 13 periods.
# A period's code is 100 * year + period. The template of such times holds
#   periods  how many make a usual year
#   odd      the codes by which years differ from that: a week 53 or 0, or a week 52 that is absent
#   latest   the last code seen. Only later times may add to `odd`, so that no earlier one moves.

#' Add to a template what the times show of their years
#' @param value List of numbers, by field.
#' @param known The template of the index that the times must join, or `NULL`.
#' @noRd
learn_periods <- function(template, value, known) {
  marks <- tolower(paste(template$literals, collapse = " "))
  template$periods <- known$periods %||% count_periods(value, marks)
  if (template$periods != 52) {
    return(template)
  }
  code <- sort(unique(100 * value$y + value$p))
  odd <- code[code %% 100 %in% c(0, 53)]
  # Plain numbers too may end in 00 or 53.
  weekly <- isTRUE(mean(diff(code) == 1) >= 0.5) && (grepl("[^ .]", marks) || any(diff(code) > 46))
  if (!is.null(known$periods)) {
    odd <- c(known$odd, odd[odd > min(known$latest, Inf)])
  } else if (weekly) {
    # Where week 0 stands in for week 52, the year before ends at 51.
    odd <- sort(c(odd, code[code %% 100 == 51 & c(diff(code), 0) == 49] + 1))
  } else {
    odd <- double()
  }
  c(template, list(odd = odd, latest = max(code, known$latest)))
}

# `marks` are the words around the numbers. Without any, 1 to 6 in each year are months with a gap.
count_periods <- function(value, marks) {
  marked <- function(pattern) grepl(pattern, marks, perl = TRUE)
  most <- max(value$p, na.rm = TRUE)
  shown <- c(2, if (marked("\\b[ps]")) c(3, 4, 6), 12, 13, 24, 26, 36)
  likely <- c(if (marked("\\b[hs]\\b")) 2, if (marked("[a-z]")) c(12, 13, 26))
  restarts <- 1 %in% value$p[value$y > min(value$y, na.rm = TRUE)]
  counts <- c(if (restarts) intersect(most, shown), likely)
  if (marked("w")) 52 else c(counts[counts >= most], 52)[1]
}

# The codes of all periods around these years in order, with the position of each in years.
period_calendar <- function(years, template) {
  ends <- range(years, template$odd %/% 100, if (length(years) == 0) 0, na.rm = TRUE) + c(-1, 1)
  usual <- outer(seq_len(template$periods), 100 * ends[1]:ends[2], `+`)
  code <- sort(c(setdiff(usual, template$odd), setdiff(template$odd, usual)))
  list(code = code, at = (ends[1] * template$periods + seq_along(code) - 1) / template$periods)
}

period_positions <- function(value, template) {
  calendar <- period_calendar(value$y, template)
  calendar$at[match(100 * value$y + value$p, calendar$code)]
}

period_codes <- function(at, template) {
  calendar <- period_calendar(floor(at), template)
  calendar$code[findInterval(at + 1e-6, calendar$at)]
}

# For an axis, an odd week is squeezed in before the new year, so that the others keep their places.
year_fractions <- function(at, template) {
  code <- period_codes(at, template)
  code %/% 100 + (pmin(pmax(code %% 100, 0.7), 52.4) - 1) / template$periods
}
