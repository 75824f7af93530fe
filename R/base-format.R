# Pieces of printed output.

#' Print the start of a table
#' @param title String: a heading, after a blank line; or `NULL`.
#' @noRd
print_table <- function(table, title = NULL, most = 20L) {
  if (!is.null(title)) writeLines(c("", title))
  if (!is.null(table[["probability"]])) table$probability <- sprintf("%.3f", table$probability)
  if (!is.null(table[["log_lik"]])) table$log_lik <- sprintf("%.1f", table$log_lik)
  print(utils::head(table, most), digits = 3, row.names = FALSE)
  if (nrow(table) > most) writeLines(paste("... and", nrow(table) - most, "more"))
}

#' Indent lines for printing, and cut a long list short
#' @noRd
listed_lines <- function(lines, most = 20L) {
  extra <- length(lines) - most
  sprintf("  %s", c(utils::head(lines, most), if (extra > 0) paste("... and", extra, "more")))
}

format_number <- function(x) {
  vapply(x, function(value) {
    format(value, digits = 3, big.mark = ",", scientific = if (isTRUE(abs(value) > 1)) 8 else 4)
  }, "")
}

format_percent <- function(x) {
  ifelse(is.na(x), "NA", paste0(format_number(100 * x), "%"))
}

format_tail <- function(x) {
  ifelse(x < 0.001 & !is.na(x), "< 0.001", sprintf("%.3f", x))
}
