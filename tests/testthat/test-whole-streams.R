# The largest correlation between two samples' ranks at any circular shift, in standard errors.
# Among the 200,000 or so shifts tried below, independent samples pass 6 once in 2,000 times.
largest_correlation <- function(a, b = NULL) {
  spectrum <- function(x) fft(c(scale(rank(x))))
  sums <- Re(fft(spectrum(a) * Conj(spectrum(b %||% a)), inverse = TRUE)) / length(a)
  # Against itself, a sample is whole at shift 0 and counts each pair twice halfway round.
  if (is.null(b)) sums <- sums[-c(1, length(a) / 2 + 1)]
  max(abs(sums)) / sqrt(length(a))
}

test_that("streams are unrelated between draws, series, times, models and seeds", {
  set.seed(1)
  average <- sgdlm_bma(noise_panel(20, 2), spec = list(model_spec(), model_spec()))
  coefficient <- function(model = 1, row = 20L, series = 1L, seed = 1) {
    sampling <- new_sampling(16384, seed, 2)
    posterior_draws(average$fits[[model]], row, 1:2, sampling)[[series]][, 1]
  }
  forecast <- forecast_draws(predict(average$fits[[1]], draws = 16384, seed = 1))[, 1, ]
  first <- coefficient()
  others <- list(
    NULL, coefficient(model = 2), coefficient(row = 19L), coefficient(series = 2L),
    coefficient(seed = 2)
  )
  for (other in others) expect_lt(largest_correlation(first, other), 6)
  expect_lt(largest_correlation(forecast[, 1]), 6)
  expect_lt(largest_correlation(forecast[, 1], forecast[, 2]), 6)

  # The measure sees one block of draws repeated, and a weak link between two samples.
  expect_gt(largest_correlation(replace(first, 1:2048, first[4097:6144])), 6)
  expect_gt(largest_correlation(first, 0.1 * scale(first) + scale(others[[2]])), 6)
})
