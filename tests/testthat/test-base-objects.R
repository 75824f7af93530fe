test_that("objects saved by every release open whole and update", {
  files <- list.files(test_path("fixtures"), "\\.rds$", full.names = TRUE)
  versions <- as.integer(sub(".*-v(\\d+)\\.rds$", "\\1", files))
  expect_identical(tabulate(versions, format_version), c(3L, 5L))
  for (saved in lapply(files, readRDS)) {
    object <- saved$object
    expect_equal(states(object), saved$states)
    expect_equal(diagnostics(object)[names(saved$diagnostics)], saved$diagnostics)
    expect_output(print(summary(object)), saved$size %||% "3 series, 16 times")
    expect_true(all(is.finite(predict(object, 2, draws = 100)$estimate)))
    if (!is.null(saved$effects)) {
      effects <- causal_effects(object, "cumulative", "original")
      expect_equal(effects[names(saved$effects)], saved$effects)
    }
    # 1993 is a slump with a gap just before it, which 400 draws cover thinly.
    updated <- suppressWarnings(update(object, saved$newdata), classes = "sgdlm_warning_ess")
    expect_identical(updated$format_version, format_version)
    expect_identical(nobs(updated), nobs(object) + 3L)
    # A later release may draw differently, so this allows for the error of 400 draws.
    expect_lt(mean_gap(states(updated), saved$updated_states), 0.25)
  }
})

test_that("objects are plain lists, with no function, environment or pointer", {
  is_plain <- function(x) {
    parts <- c(if (is.list(x)) unclass(x), attributes(x)[names(attributes(x)) != "names"])
    (is.null(x) || is.atomic(x) || is.list(x)) && all(vapply(parts, is_plain, NA))
  }
  expect_true(is_plain(counterfactual(small_panel(), 21, "s01", draws = 100)))
  expect_true(is_plain(sgdlm(gdp_data(), gdp_graph(1), gdp_spec())))
  expect_false(is_plain(list(a = structure(1, b = globalenv()))))
})
