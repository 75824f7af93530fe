# Fails on anything in an R CMD check log but the notes that a new submission, a placeholder
# maintainer or the lack of a network cause:  judge-check.R <00check.log>
excused <- paste(
  "^$", "^Maintainer: ", "^New submission$", "^unable to verify current time$",
  "need Internet access", "unable to access index for repository", "^cannot open URL",
  sep = "|"
)

log <- commandArgs(trailingOnly = TRUE)
stopifnot("The check did not finish." = any(startsWith(readLines(log), "Status: ")))
details <- tools::check_packages_in_dir_details(logs = log)
is_excused <- vapply(strsplit(details$Output, "\n"), function(lines) {
  length(lines) > 0 && all(grepl(excused, trimws(lines)))
}, NA)
# Recent versions of R use INFO for remarks that are not even notes.
is_harmless <- details$Status %in% c("OK", "INFO") |
  (details$Status %in% c("NOTE", "Note_to_CRAN_maintainers") & is_excused)
if (!all(is_harmless)) print(details[!is_harmless, ])
quit(status = !all(is_harmless))
