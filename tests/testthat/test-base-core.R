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

test_that("an altered or newer object gives an error", {
  y <- small_panel()
  fit <- sgdlm(y, list(s01 = "s02"), sgdlm_spec(lags = 1))
  alterations <- list(
    function(x) `[[<-`(x, c("model", "source"), value = x$model$source + 50L),
    function(x) `[[<-`(x, c("model", "dim"), value = x$model$dim + 1L),
    function(x) `[[<-`(x, c("memory", "states"), value = -x$memory$states),
    function(x) `[[<-`(x, c("memory", "gap"), value = NULL),
    function(x) `[[<-`(x, c("control", "draws"), value = -1),
    function(x) `[[<-`(x, "history", value = x$history[-1]),
    function(x) `[[<-`(x, "data", value = y)
  )
  for (alter in alterations) {
    expect_refusal(predict(alter(fit)), "altered or damaged", "sgdlm_error_format")
    expect_refusal(update(alter(fit), y[1, ]), "altered or damaged", "sgdlm_error_format")
  }
  study <- small_study(draws = 100)
  study$start <- study$start + 100L
  expect_refusal(causal_effects(study), "altered or damaged")
  for (x in list(fit, sgdlm_bma(y), small_study(draws = 100))) {
    expect_identical(x$format_version, 1L)
    x$format_version <- 2L
    expect_refusal(states(x), "format version 2.*Install a newer sgdlm")
  }
})

test_that("work past a limit is refused before it starts, with the way out", {
  fit <- sgdlm(gdp_data())
  expect_refusal(
    predict(fit, 1000, draws = 1e7), "above the limit of 8 GB. Lower `h`", "sgdlm_error_limit"
  )
  expect_refusal(
    counterfactual(
      gdp_data(), 1990, controls = "AUS", graph = list(), spec = gdp_spec(), draws = 1e7
    ),
    "Lower `draws`", "sgdlm_error_limit"
  )
  ring <- named_parents(as.list(c(2:5001, 1)), paste0("y", 1:5001))
  expect_refusal(sgdlm(matrix(1:2, 2, 5001), ring), "component of 5001 series", "sgdlm_error_limit")
  rlang::local_options(sgdlm.max_bytes = 10000)
  expect_refusal(sgdlm(gdp_data()), "Keep less with `history`", "sgdlm_error_limit")
})

test_that("column quantiles are R's, with ties, infinities and missing draws", {
  set.seed(1)
  probabilities <- c(0, 0.05, 0.5, 0.5, 0.97, 1)
  for (n in c(1, 2, 7, 1000)) {
    x <- cbind(
      rnorm(n), rpois(n, 1), 3, sort(runif(n)), replace(rnorm(n), 1, Inf), replace(rnorm(n), n, NA)
    )
    expect_equal(
      column_quantiles(x, probabilities),
      t(apply(x, 2, quantile, probabilities, na.rm = TRUE, names = FALSE))
    )
  }
})

test_that("the Student t density holds from tiny to huge degrees of freedom", {
  for (n in c(0.01, 1, 7.5, 23.9, 24.1, 1e3, 1e6)) {
    state <- list(m = 0.5, M = matrix(2), n = n, s = 3)
    expect_equal(
      c(logLik(step_from(list(state), 4, list(integer()), "auto"))), reference_log_t(state, 1, 4),
      tolerance = 1e-9
    )
  }
})
