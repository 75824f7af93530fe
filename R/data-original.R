# The way back from the model's scale to the original one.

#' Turn values on the model's scale into the original one
#' @param values Matrix of draws by consecutive times.
#' @param anchor The original value just before them, for differences.
#' @noRd
untransform <- function(values, transform, anchor) {
  switch(transform,
    none = values,
    log = exp(values),
    diff = anchor + row_cumsums(values),
    log_diff = anchor * exp(row_cumsums(values))
  )
}

observed_values <- function(data, scale) {
  if (scale == "original") data$original else data$values
}
