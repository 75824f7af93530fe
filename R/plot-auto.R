# The models of an automatic average keep equal weights, so its first figure is another.

#' @export
autoplot.sgdlm_auto <- function(object, type = "one_step", ...) {
  autoplot.sgdlm_bma(object, type, ...)
}
