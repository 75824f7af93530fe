#' @section Where to start:
#' * What would have happened without an intervention: [counterfactual()].
#' * Filtering and forecasting: [sgdlm()], [screen_parents()], [predict.sgdlm()].
#' * Long data, or logs and changes: [sgdlm_data()].
#' * Terms: [sgdlm_glossary]. Sizes: [sgdlm_limits]. A tour: `vignette("sgdlm")`.
#'
#' @section Options:
#' * `sgdlm.threads`: the default for `threads`, 1.
#' * `sgdlm.progress`: whether slow work shows a progress bar; by default, in
#'   interactive sessions.
#' * `sgdlm.max_bytes`: the memory that one piece of work may take, 8 GB.
#' * `sgdlm.lapack`: `TRUE` or `FALSE` makes LAPACK, or the package's own code,
#'   invert the full matrices of large components. Left unset, LAPACK inverts
#'   those of 400 series or more, unless R runs on the reference BLAS, which is
#'   slower. This changes results by rounding only.
#'
#' @section Conditions:
#' Errors have class `sgdlm_error`, warnings `sgdlm_warning`, and notes
#' `sgdlm_note`. Silence notes with `suppressMessages()`.
#' @aliases sgdlm-package
#' @importFrom rlang %||% .data
#' @useDynLib sgdlm, .registration = TRUE, .fixes = "C_"
"_PACKAGE"
