#' What a result must keep of its data to be drawn
#' @param scale String: that of the result's values.
#' @return A list of the values' `transform`, and the `index` if times are written in a form that
#'   only it can read.
#' @noRd
data_legend <- function(data, scale = "model") {
  list(
    transform = if (scale == "original") "none" else data$transform,
    index = if (!is.null(data$index$template)) data$index
  )
}
