# What a study that chose its own models is made of. Their weights are set before the intervention
# and stay fixed, so lines over time would say nothing.

study_models_figure <- function(x, ..., series = NULL, analysis = NULL) {
  if (!is.null(analysis) || !is.null(check_study(x)$settings$graph)) {
    if (!is.null(series)) stop_sgdlm("`series` is not used in a figure of model probabilities.")
    return(models_figure(x, ..., analysis = analysis %||% "cfm"))
  }
  check_no_dots(...)
  shown <- series_names(x)[chosen_treated(x, series)]
  parts <- study_composition(x)
  titles <- if (is_dense(x)) {
    c("Kinds of model", "Leading controls")
  } else {
    c("Own terms and discounts", "Likeliest parents")
  }
  bars <- stack_tables(Map(mean_shares, parts, titles, MoreArgs = list(series = shown)))
  bars$row <- factor(-seq_len(nrow(bars)))
  bars$panel <- in_order(bars$panel)
  labels <- vapply(shorten(bars$name, 70), wrap_label, "", 40, USE.NAMES = FALSE)
  ggplot2::ggplot(bars, aes(.data$share, .data$row)) +
    ggplot2::geom_col(fill = figure_colours[["blue"]], width = 0.7) +
    ggplot2::geom_vline(xintercept = 0, colour = "grey45", linewidth = 0.3) +
    ggplot2::facet_grid(
      "panel",
      scales = "free_y", space = "free_y", labeller = ggplot2::label_wrap_gen(12)
    ) +
    ggplot2::scale_y_discrete(labels = stats::setNames(labels, bars$row)) +
    figure_theme() +
    ggplot2::theme(strip.text.y = ggplot2::element_text(angle = 0)) +
    figure_labels(
      NULL,
      paste0(
        "What the counterfactual is made of, ",
        if (length(shown) > 1) paste("on average over", length(shown), "treated series"),
        if (length(shown) == 1) paste("for", shown)
      ),
      calibration_sentence(x),
      x = if (is_dense(x)) "Weight" else "Probability"
    )
}

#' The largest shares, on average over some series
#' @param part One table of `study_composition()`.
#' @noRd
mean_shares <- function(part, panel, series) {
  part <- part[part$series %in% series, ]
  shares <- vapply(split(part[[3]], in_order(part[[2]])), sum, 0) / length(series)
  shares <- utils::head(shares[order(-abs(shares))], 10)
  new_table(
    name = as.character(names(shares)), share = unname(shares), panel = rep(panel, length(shares))
  )
}
