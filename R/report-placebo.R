#' Say what the placebos found
#'
#' Says whether the real effect stands out among the placebos, and how often
#' the placebos raised a false alarm.
#'
#' @param x A [placebo()].
#' @param details Logical: whether to print the tables `ranks` and `alarms` too.
#' @param ... Unused.
#' @return `x`, invisibly.
#' @examples
#' gdp <- sgdlm_data(oecd_gdp, "year", "country", "gdp", transform = "log_diff")
#' study <- counterfactual(gdp, 1990, "DEU", graph = list(DEU = "AUT"), draws = 1000, seed = 1)
#' print(placebo(study, time = 1980, series = c("BEL", "USA"), draws = 500), details = TRUE)
#' @export
print.sgdlm_placebo <- function(x, details = FALSE, ...) {
  check_object(x, "sgdlm_placebo")
  ranks <- x$ranks[x$ranks$measure == "effect", ]
  by_type <- split(ranks, factor(ranks$type, intersect(c("space", "time"), ranks$type)))
  findings <- vapply(by_type, report_ranks, "", 1 - x$level)
  findings <- if (length(findings) == 0) {
    "No placebo could be compared with the real effect."
  } else {
    c(findings, rank_rule)
  }
  writeLines(c(wrap_lines(findings), "", alarm_lines(x$alarms, x$level)))
  if (check_flag(details, "details")) {
    print_table(x$ranks, "Rank of the real analysis among the placebos (1 is the strongest):", Inf)
    print_table(x$alarms, "Share of placebos that end in a false alarm:")
  } else {
    writeLines(c("", "For every rank, use print(x, details = TRUE)."))
  }
  invisible(x)
}

rank_rule <- "Ranks compare each average effect with the width of its own interval."

placebo_kinds <- list(
  space = c("control treated falsely", "controls treated falsely"),
  time = c("false date", "false dates")
)

#' @param ranks The ranks of effects among one type of placebo.
#' @param limit Number: the largest p-value that counts as unusual.
#' @noRd
report_ranks <- function(ranks, limit) {
  kind <- placebo_kinds[[ranks$type[1]]]
  rivals <- counted(max(ranks$out_of) - 1, kind[1], kind[2])
  unusual <- ranks$p_value <= limit + 1e-9
  too_few <- ranks$rank == 1 & !unusual
  last <- nrow(ranks)
  if (last > 1 && ranks$series[last] != "pooled") {
    named <- function(which) if (any(which)) paste0(": ", enumerate(ranks$series[which]))
    return(paste0(
      "Against ", rivals, ", the effect on ", sum(unusual), " of the ", last,
      " treated series stands out (p at most ", format_number(limit), ")", named(unusual), ".",
      if (any(too_few)) {
        paste0(" So few placebos cannot give such a p. Ranked first", named(too_few), ".")
      }
    ))
  }
  subject <- if (last > 1) "The pooled effect" else paste("The effect on", ranks$series)
  verdict <- if (unusual[last]) "stands out against" else "does not stand out against"
  paste0(
    subject, " ", if (too_few[last]) "is the strongest against" else verdict, " ", rivals,
    ".\nIt ranks ", ranks$rank[last], " of ", ranks$out_of[last],
    " (p = ", format(ranks$p_value[last], digits = 2), ").",
    if (too_few[last]) " So few placebos cannot give a smaller p."
  )
}

alarm_lines <- function(alarms, level) {
  label <- c(
    effect = "Interval excludes zero", discount = "\"discount\" monitor above 0.9",
    counterfactual = "\"counterfactual\" monitor above 0.9"
  )
  cells <- ifelse(is.na(alarms$share), "NA", sprintf("%.0f%%", 100 * alarms$share))
  heading <- paste0(c(space = "Controls", time = "Dates")[alarms$type], " (", alarms$runs, ")")
  c(
    paste0(
      "How often the placebos end in a false alarm (right intervals would in ",
      format_percent(1 - level), "):"
    ),
    column_lines(label[unique(alarms$measure)], split(cells, heading))
  )
}
