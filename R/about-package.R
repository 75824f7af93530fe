#' @section Five functions to start with:
#' * [sgdlm_data()] reads your table, long or wide.
#' * [counterfactual()] estimates what would have happened without an intervention.
#' * [placebo()] checks that estimate against interventions that never happened.
#' * [auto_sgdlm()] chooses a forecasting model, for use with `predict()`.
#' * [backtest()] measures how well that model would have forecast.
#'
#' Use `summary()` and `plot()` on what they return. `vignette("sgdlm")` is a short
#' tour, and [sgdlm_glossary] defines the terms.
#'
#' @section Going further:
#' * To ask more of a study, use [causal_effects()], [event_study()],
#'   [weights()][weights.sgdlm_counterfactual] and [sensitivity()]. To plan one, use
#'   [power_curve()].
#' * To write the model yourself, use [sgdlm()] with [sgdlm_spec()] and
#'   [screen_parents()], or [sgdlm_bma()] to average over several.
#' * To read a fitted model, use [trajectories()], [factors()], [impulse_response()] and
#'   [portfolio()].
#' * [sgdlm_limits] says how large a model can be.
#'
#' @section Options:
#' * `sgdlm.threads`: the default for `threads`, 1.
#' * `sgdlm.advice`: whether [sgdlm()] warns of a trend, season or share split that
#'   its model ignores; `TRUE`.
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
