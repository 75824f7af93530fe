# The first five are also in src/call.h and src/model.h, which refuse anything past them.
limits <- list(
  series = 1e5, terms = 128, component = 5000, lag = 1000, draws = c(100L, 10000000L),
  subsets = 2^24, bytes = 8 * 2^30
)

#' Refuse work that would not fit in memory, before allocating any
#' @param doubles Number: how many doubles the work holds.
#' @param what,remedy Strings: the work, and the way out.
#' @noRd
check_memory <- function(doubles, what, remedy) {
  allowed <- getOption("sgdlm.max_bytes", limits$bytes)
  if (8 * doubles > allowed) {
    gigabytes <- function(bytes) paste(format(signif(bytes / 2^30, 2), big.mark = ","), "GB")
    stop_sgdlm(
      what, " would take ", gigabytes(8 * doubles), ", above the limit of ", gigabytes(allowed),
      ". ", remedy, ", or raise `options(sgdlm.max_bytes)`.",
      class = "limit"
    )
  }
}
