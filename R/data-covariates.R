# Fill each covariate's gaps with its series' last known value, or else its first.
carry_covariates <- function(data, what) {
  for (name in names(data$original_covariates)) {
    cells <- data$original_covariates[[name]]
    tell <- function(signal, bad, ...) {
      place <- paste0("In ", what, ", covariate ", quoted(name), " of ", first_cell(data, bad))
      if (any(bad)) signal(place, " is ", ..., class = "covariate")
    }
    tell(stop_sgdlm, is.infinite(cells), "infinite.")
    needed <- is.na(cells) & !is.na(data$original)
    stand_in <- " in all). The series' last known value stands in, or else its first."
    tell(note_sgdlm, needed, "missing (", counted(sum(needed), "value"), stand_in)
    for (j in which(colSums(is.na(cells)) > 0)) {
      cells[, j] <- c(stats::na.omit(cells[, j]), 0)[pmax(cumsum(!is.na(cells[, j])), 1)]
    }
    data$original_covariates[[name]] <- cells
  }
  data
}

# One series' covariates, as a matrix with a column for each.
series_covariates <- function(data, j) {
  vapply(as.list(data$covariates), function(cells) cells[, j], data$position)
}
