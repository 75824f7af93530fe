#' Plot a backtest
#'
#' @param object The result of [backtest()].
#' @param type `"accuracy"` for the measures by horizon, or by model if there is
#'   one horizon; `"forecasts"` for the model's forecasts at one `horizon`, with
#'   the outcomes.
#' @param measure For `"accuracy"`: names of measures.
#' @param series Names of series. By default `"accuracy"` pools them all.
#' @param horizon For `"forecasts"`: the horizon; by default the longest.
#' @param ... Unused.
#' @return A ggplot.
#' @seealso [plot.sgdlm()] for what all figures share.
#' @examples
#' fit <- sgdlm(log(cbind(mdeaths, fdeaths)), spec = sgdlm_spec(season = TRUE, harmonics = 2))
#' test <- backtest(fit, h = 3, baseline = "seasonal_naive", draws = 500, seed = 1)
#' plot(test, measure = c("rmse", "coverage"))
#' plot(test, "forecasts")
#' @export
autoplot.sgdlm_backtest <- function(object, type = c("accuracy", "forecasts"),
                                    measure = c("mase", "crps", "log_score", "coverage"),
                                    series = NULL, horizon = NULL, ...) {
  check_no_dots(...)
  if (check_choice(type, c("accuracy", "forecasts"), "type") == "forecasts") {
    return(past_forecasts_figure(object, series, horizon))
  }
  measure <- shown_names(measure, names(measure_titles), Inf, "measure")
  shown <- shown_names(series, unique(object$series), Inf)
  pooled <- accuracy(object[object$series %in% shown, ], "horizon")
  table <- new_table(
    model = in_order(pooled$model), horizon = pooled$horizon, value = unlist(pooled[measure]),
    panel = in_order(rep(measure_titles[measure], each = nrow(pooled)))
  )
  table <- table[is.finite(table$value), ]
  goal <- table[table$panel == measure_titles[["coverage"]], ][1, ]
  several <- length(unique(table$horizon)) > 1
  legend <- if (several) "legend" else "none"
  ggplot2::ggplot(table, aes(y = .data$value, colour = .data$model, shape = .data$model)) +
    list(if (!is.na(goal$panel) && !is.null(attr(object, "level"))) {
      goal$value <- attr(object, "level")
      ggplot2::geom_hline(aes(yintercept = .data$value), goal, colour = "grey45", linetype = 2)
    }) +
    measure_layers(table, several) +
    key_colours(levels(table$model)) +
    ggplot2::scale_shape_manual(NULL, values = c(16, 2, 0, 4), limits = levels(table$model)) +
    ggplot2::guides(colour = legend, shape = legend) +
    ggplot2::facet_wrap("panel", scales = "free_y") +
    figure_theme() +
    figure_labels(
      NULL,
      paste(
        "Out-of-sample accuracy for",
        if (length(shown) <= 3) enumerate(shown) else counted(length(shown), "series", "series")
      ),
      NULL,
      x = if (several) "Times ahead"
    )
}

#' @export
plot.sgdlm_backtest <- function(x, ...) draw_figure(x, ...)

measure_titles <- c(
  mase = "Scaled error (MASE), lower is better", crps = "CRPS, lower is better",
  log_score = "Log score, higher is better", coverage = "Coverage of the intervals",
  rmse = "RMSE, lower is better", mae = "Mean absolute error, lower is better"
)

#' @param several Logical: whether there is more than one horizon.
#' @noRd
measure_layers <- function(table, several) {
  if (!several) {
    return(list(
      ggplot2::geom_point(aes(x = .data$model), size = 3),
      ggplot2::scale_x_discrete(labels = function(x) chartr("_", "\n", x))
    ))
  }
  list(
    ggplot2::geom_line(aes(x = .data$horizon), linewidth = 0.6),
    ggplot2::geom_point(aes(x = .data$horizon), size = if (max(table$horizon) > 24) 0.6 else 1.6),
    time_scale(table$horizon, 5)
  )
}

past_forecasts_figure <- function(x, series, horizon) {
  table <- augment(x)
  horizon <- check_count(horizon %||% max(table$horizon), "horizon", upper = max(table$horizon))
  known <- unique(table$series)
  shown <- shown_names(series, known)
  table <- table[table$model == "sgdlm" & table$horizon == horizon, ]
  table <- table[order(match(table$series, shown), na.last = NA), ]
  table$time <- plot_times(table$time, attr(x, "index"))
  outcome_crosses(band_figure(table, table$series)) + figure_labels(
    NULL,
    paste0(
      "Forecasts made ", counted(horizon, "time"), " earlier: ", band_label(attr(x, "level")),
      "; crosses are outcomes"
    ),
    omission(series, shown, known)
  )
}
