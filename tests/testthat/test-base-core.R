# Every way to damage one field: where it is, and what replaces it.
damaged_copies <- function(x, path = integer()) {
  value <- if (length(path) == 0) x else x[[path]]
  inner <- if (is.list(value)) unique(pmin(seq_along(value), if (is.null(names(value))) 2 else Inf))
  replacements <- list(NULL, "text", value[-1], c(value, value))
  if (is.numeric(value) && length(value) > 0) {
    # A huge number of threads would be obeyed.
    huge <- if (!identical(names(x$control)[path[2]], "threads")) .Machine$integer.max
    replacements <- c(replacements, lapply(c(NA, -5L, huge), replace, x = value, list = 1))
  }
  own <- if (length(path) > 0) lapply(replacements, function(new) `[[<-`(x, path, value = new))
  c(own, unlist(lapply(inner, function(i) damaged_copies(x, c(path, i))), recursive = FALSE))
}

outcome <- function(code) {
  tryCatch(if (length(list(code))) "result", sgdlm_core = function(failure) "refused")
}

test_that("the .Call layer refuses or survives damage to any field", {
  y <- small_panel()[1:8, ]
  y[c(7, 8), 1] <- NA
  fit <- quietly(
    sgdlm(y, list(s01 = "s02", s02 = "s01"), sgdlm_spec(lags = 1, trend = TRUE), draws = 100)
  )
  runtime <- new_runtime(1)
  traced <- advance(begin_paths(rewind(fit, 6), 1, 100), runtime, until = 7)
  job <- function(...) core_job(fit, 8L, traced$memory, fit$control, runtime, ...)
  start <- posterior_draws(fit, 7L, 1:4, new_sampling(100, 1, 1))
  screening <- screening_job(new_screening(fit$data, sgdlm_spec(trend = TRUE), rep(8, 4)), 1, 2:4)
  jobs <- list(
    list(C_filter, job(traced$paths$traced, keep = 1L)), list(C_draw, job(wanted = rep(TRUE, 4))),
    list(C_forecast, job(plug_in = FALSE, start = start)),
    list(C_screen, c(screening, list(search = 0:2, keep = 2L, width = 1L, control = runtime))),
    list(C_quantiles, list(draws = y, probabilities = c(0.1, 0.9), control = runtime))
  )
  for (case in jobs) {
    expect_identical(outcome(.Call(case[[1]], case[[2]])), "result")
    outcomes <- vapply(damaged_copies(case[[2]]), function(job) outcome(.Call(case[[1]], job)), "")
    expect_setequal(outcomes, c("refused", "result"))
    expect_gt(mean(outcomes == "refused"), 0.7)
    expect_refusal(run_core(.Call(case[[1]], NULL)), "altered or damaged")
  }
})
