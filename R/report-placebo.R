#' @export
print.sgdlm_placebo <- function(x, ...) {
  check_object(x, "sgdlm_placebo")
  ranks <- x$ranks
  if ("pooled" %in% ranks$series && nrow(ranks) > 24) {
    ranks <- ranks[ranks$series == "pooled" | (ranks$measure == "effect" & ranks$type == "space"), ]
  }
  writeLines("Rank of the real analysis among the placebos (1 is the strongest):")
  print(ranks, digits = 2, row.names = FALSE)
  writeLines(c("", "Share of placebos that end in a false alarm:"))
  print(x$alarms, digits = 2, row.names = FALSE)
  invisible(x)
}
