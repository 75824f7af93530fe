#' Compare discount factors by marginal likelihood
#'
#' Fits every combination of the given discounts, the same for all series, under
#' your [future::plan()] if you have set one. To average over discounts in place
#' of choosing, give [sgdlm_bma()] a list of specifications. The marginal
#' likelihood judges only one step ahead; [auto_sgdlm()] judges several.
#'
#' @inheritParams sgdlm
#' @inheritParams screen_parents
#' @param state,parents,volatility Numbers in (0, 1]: the values to try; see
#'   [sgdlm_discount()]. The form of discounting is that of `spec`.
#' @return A data frame of `state`, `parents`, `volatility`, the log marginal
#'   likelihood `log_lik` and the posterior `probability`, best first.
#'   [sgdlm_spec()] takes it, or any row of it, as its `discount`.
#' @examples
#' returns <- sgdlm_data(EuStockMarkets[1:300, ], transform = "log_diff")
#' best <- select_discount(returns, list(DAX = "CAC"), state = 1, parents = c(0.98, 1))
#' sgdlm_spec(discount = best)
#' @export
select_discount <- function(data, graph = NULL, spec = NULL, state = c(0.95, 0.99, 1),
                            parents = c(0.95, 0.99, 1), volatility = c(0.9, 0.95, 0.99),
                            until = NULL, method = c("auto", "analytic", "importance"),
                            draws = 10000, seed = NULL, threads = getOption("sgdlm.threads", 1)) {
  data <- as_sgdlm_data(data)
  spec <- align_spec(as_spec(spec), data)
  values <- list(state = state, parents = parents, volatility = volatility)
  grid <- expand.grid(Map(function(x, arg) {
    if (length(x) == 0) check_discount(x, arg)
    unique(vapply(x, check_discount, 0, arg))
  }, values, names(values)), KEEP.OUT.ATTRS = FALSE)
  if (!is.null(until)) data <- head_data(data, one_time(data, until, "until", "previous"))
  spec <- spec_rows(spec, seq_along(data$time))
  control <- new_control(method, draws, seed, history = 1)
  edges <- graph_parents(graph, colnames(data$values))
  fit <- start_fit(data, spec, new_design(spec, data), edges, control)
  runtime <- new_runtime(threads, "Comparing discounts")
  log_lik <- unlist(map_jobs(asplit(as.matrix(grid), 1), discount_score, fit, runtime = runtime))
  probability <- exp(log_lik - row_log_sum_exp(t(log_lik)))
  table <- do.call(new_table, c(grid, list(log_lik = log_lik, probability = probability)))
  table <- stack_tables(list(table[order(log_lik, decreasing = TRUE), ]))
  warn_fragile(table$volatility[1], fit$model)
  if (all(fit$model$discount[, 4] == 1)) attr(table, "form") <- "scaled"
  table
}

#' Warn of a volatility discount that leaves a model with lags under 5 degrees of freedom 12 steps
#' ahead
#' @noRd
warn_fragile <- function(volatility, model) {
  lagged <- rep.int(seq_along(model$dim), model$dim)[model$lag > 0]
  if (length(setdiff(lagged, which(model$tails > 0))) > 0 && volatility^12 < 5 * (1 - volatility)) {
    warn_sgdlm(
      "The best `volatility` one step ahead is ", volatility, ", but with lags it can make far ",
      "forecasts explode. For those, take 0.97 or more, set `tails` in sgdlm_spec(), or use ",
      "auto_sgdlm().",
      class = "explosion"
    )
  }
}

discount_score <- function(discounts, fit, runtime) {
  fit$model$discount[, 1:3] <- rep(discounts, each = nrow(fit$model$discount))
  advance(fit, runtime)$log_lik
}
