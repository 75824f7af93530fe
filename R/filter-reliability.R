# Warnings for Monte Carlo results that should not be trusted.

low_ess <- 0.1
heavy_tail <- 0.7
high_sign_risk <- 0.05

#' Warn about the last steps of a fit
#' @param steps Integer: how many of its latest times to look at.
#' @return Invisibly, whether it warned.
#' @noRd
warn_unreliable <- function(fit, steps) {
  recent <- nrow(fit$report) - steps + seq_len(steps)
  report <- fit$report[recent, , drop = FALSE]
  at <- function(flagged) {
    paste0(" at time ", enumerate(time_labels(fit$data, kept_rows(fit)[recent][flagged]), 3))
  }
  ess <- report[, "ess"]
  # A heavy tail harms only when it reaches weights that matter.
  flagged <- which(ess < low_ess | (report[, "pareto_k"] > heavy_tail & ess < 0.5))
  risky <- which(report[, "sign_risk"] > high_sign_risk & report[, "sampled"] == 0)
  if (length(flagged) > 0) {
    warn_sgdlm(
      "A few draws carry most of the weight", at(flagged), ": the effective sample size falls to ",
      format(100 * min(ess[flagged]), digits = 2), "%. ",
      if (fit$control$method == "importance") "Use `method = \"auto\"`, raise" else "Raise",
      " `draws`, tighten the prior's `coef_var`, or give missing and treated series fewer ",
      "children. See diagnostics().",
      class = "ess"
    )
  } else if (length(risky) > 0) {
    warn_sgdlm(
      "The closed form may be inaccurate", at(risky), ", where the determinant can change sign. ",
      if (fit$control$method == "analytic" && all(is.na(report[risky, "mean_error"]))) {
        "Use `method = \"auto\"`."
      } else {
        "The component is too large to sample. Tighten the prior's `coef_var`, or raise its `df`."
      },
      class = "sign"
    )
  }
  invisible(length(c(flagged, risky)) > 0)
}
