#' Accumulate evidence that something changed at the intervention
#'
#' Compares, time by time, how well the outcome adaptive model (OAM) and a rival
#' predicted the data.
#'
#' * `"discount"`: the rival is the same model on the same data, without the
#'   lowered discount. It asks whether adapting at the intervention paid.
#' * `"counterfactual"`: the rival is the counterfactual model, whose parameters
#'   have seen no treated outcome since the intervention. **This favours the OAM
#'   just for having more data**, and often nears 1 with no effect at all. Do
#'   not read it as evidence unless a [placebo()] says that it is unusual.
#'
#' @inheritParams causal_effects
#' @param comparison `"discount"` or `"counterfactual"`.
#' @param by_series Logical: whether to give each series' own term, its density
#'   given its parents, in place of the joint density.
#' @param placebo A [placebo()] of `x`, to calibrate the result.
#' @return A data frame of `time`, the accumulated `log_bayes_factor` for the
#'   OAM, its `probability` from even odds, and that time's `increment`; first
#'   `series`, if by series. With `placebo`, `placebo_p` is the share of the
#'   analyses, this one included, whose evidence after as many times is at least
#'   as strong.
#' @examples
#' gdp <- sgdlm_data(oecd_gdp, "year", "country", "gdp", transform = "log_diff")
#' study <- counterfactual(gdp, 1990, "DEU", graph = list(DEU = "AUT"), draws = 1000, seed = 1)
#' head(monitor(study))
#' @export
monitor <- function(x, comparison = c("discount", "counterfactual"), by_series = FALSE,
                    placebo = NULL, threads = getOption("sgdlm.threads", 1)) {
  x <- check_study(x)
  comparison <- check_choice(comparison, comparisons, "comparison")
  check_flag(by_series, "by_series")
  if (!is.null(placebo)) check_object(placebo, "sgdlm_placebo", "placebo")
  if (comparison == "counterfactual" && is.null(placebo)) {
    note_sgdlm(monitor_caution, class = "monitor")
  }
  gains <- monitor_gains(x, comparison, new_runtime(threads, "Monitoring"))
  table <- evidence_table(x, if (by_series) gains[, -1, drop = FALSE] else gains[, 1, drop = FALSE])
  if (!is.null(placebo)) {
    table$placebo_p <- calibrate_monitor(table, x, placebo, comparison, by_series)
  }
  if (by_series) table else table[-1]
}

monitor_caution <- paste(
  "This comparison favours the OAM just for having more data, even with no effect.",
  "Calibrate it with placebo()."
)
