#' Limits
#'
#' Work past a limit is refused before it starts, with an error that gives the
#' way out.
#'
#' | What | Limit |
#' |---|---|
#' | Series | 100,000 |
#' | Series in one strongly connected component | 100,000 |
#' | The same under `method = "importance"` or `stable = TRUE` | 5,000 |
#' | Terms and parents of one series | 128 |
#' | Order of a lag | 1,000 |
#' | `draws` | 100 to 10,000,000 |
#' | Subsets in an exhaustive search for one series | 2^24 |
#' | Memory for a history, a set of paths or a set of draws | 8 GB, or `options(sgdlm.max_bytes)` |
#' | Spread of a series | about 1e-70 to 1e70 |
#'
#' [factors()] has limits of its own.
#'
#' @section Large components:
#' Above 64 series, a determinant for each draw is too dear. Posterior draws then
#' come from the decoupled posterior, and the determinant is linearised in any
#' missing values. The guard of `"auto"` reads fewer entries of the inverse there,
#' and can miss a long cycle whose uncertain edges are kept apart by certain ones.
#'
#' An exact step grows with the cube of the part of a component that elimination
#' fills in. So above 1,000 series, where that would cost more, the inverse of
#' `I - Gamma` is estimated by *probing*, at a cost that grows with the edges.
#' Each step measures its own error and works until that is at most 0.0002
#' posterior standard deviations. These errors add up with the square root of the length
#' of the run, and stay below 0.01 over five years of days.
#' [diagnostics()] shows the errors. Probing does not depend on `seed`.
#'
#' Probing fails when `I - Gamma` is near singular in dozens of ways at once, as it
#' can be for trending series in levels. The step is then exact in a component of
#' up to 5,000 series, and an error above that.
#'
#' `"auto"` does not sample a component that is probed or has more than 5,000
#' series. Its guard reports the riskiest part, and warns if that risk is high.
#'
#' `options(sgdlm.inverse = "exact")` turns probing off, and `"probing"` uses it in
#' every component above 64 series. The default is `"auto"`. A fit keeps the rule
#' that it was made with. Past about 1,500 densely linked series, sampling their
#' determinant is very slow, and an interrupt can take more than a second.
#'
#' By default a fit keeps the states of every time. For 20,000 series with 10 parents each that is
#' 13 MB a time, so give such a fit a finite `history`.
#'
#' @section Missing values:
#' A time with missing values is sampled unless nothing observed depends on them.
#' That takes milliseconds for a few series, but can take a second when most of
#' 400 have a missing parent. Lower `draws` to speed it up.
#'
#' Under a differencing transform, one missing value makes two changes missing,
#' and their known sum is not used. `persistence = 1` in [sgdlm_spec()] models
#' changes without that loss.
#' @name sgdlm_limits
NULL

# The first five are also in src/call_fields.h and src/model.h, which refuse anything past them.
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

check_draws <- function(draws) {
  check_count(draws, "draws", limits$draws[1], limits$draws[2])
}
