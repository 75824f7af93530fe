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
#' * `sgdlm.lapack`: whether LAPACK inverts dense blocks of 256 series or more.
#'   By default it does if R's BLAS is a tuned one. This changes results by
#'   rounding only.
#'
#' @section Conditions:
#' Errors have class `sgdlm_error`, warnings `sgdlm_warning`, and notes
#' `sgdlm_note`. Silence notes with `suppressMessages()`.
#' @aliases sgdlm-package
#' @importFrom rlang %||% .data
#' @useDynLib sgdlm, .registration = TRUE, .fixes = "C_"
"_PACKAGE"
