#' @keywords internal
#' @importFrom rlang %||% .data
#' @useDynLib sgdlm, .registration = TRUE, .fixes = "C_"
"_PACKAGE"
