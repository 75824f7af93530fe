# Chooses between LAPACK and the package's own inverse. bench/blas.R measures both.

#' The order from which LAPACK inverts what sparse elimination leaves of a component
#'
#' The package's kernel is clearly ahead of the reference BLAS at every size, and of a tuned one
#' only below this order.
#' @param reference Flag: whether R's BLAS is the reference one.
#' @noRd
lapack_from <- function(reference = runs_reference_blas()) {
  wanted <- getOption("sgdlm.lapack")
  if (!is.null(wanted)) {
    return(if (check_flag(wanted, "sgdlm.lapack")) 1L else .Machine$integer.max)
  }
  if (reference) .Machine$integer.max else 400L
}

#' Whether a BLAS is the reference one. Any other is taken to be tuned, so none needs to be known.
#' @param blas String: its path or name. Windows gives none, and R ships the reference there.
#' @noRd
is_reference_blas <- function(blas) {
  # Debian gives every BLAS the same file name, in a folder that is named for it.
  plain <- "(^|/)(blas|lib|lib32|lib64|[^/]*-linux-[^/]*)/libR?blas([.][0-9]+)*[.](so|dylib)"
  !nzchar(blas) || grepl(plain, blas) || grepl("netlib", blas, ignore.case = TRUE)
}

runs_reference_blas <- local({
  known <- NULL
  function() known <<- known %||% is_reference_blas(extSoftVersion()[["BLAS"]])
})
