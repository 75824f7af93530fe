set.seed(1)
rows <- data.frame(when = 1:20, unit = rep(letters[1:4], each = 20), y = rnorm(80), x = rnorm(80))
marked <- function(from, until = Inf) {
  cbind(rows, d = rows$when >= rep(from, each = 20) & rows$when <= until)
}
roles <- function(rows, intervention = NULL, treated = NULL, controls = NULL) {
  assign_roles(data_from_long(rows, treatment = "d"), intervention, treated, controls)
}
study <- function(data, ...) {
  counterfactual(data, ..., graph = list(a = "b"), spec = sgdlm_spec(), draws = 200, seed = 1)
}

test_that("the treatment column gives the roles, and its treated series are never controls", {
  two <- marked(c(15, Inf, 17, Inf))
  expect_identical(roles(two), list(kept = 1:4, start = c(15L, NA, 17L, NA)))
  expect_identical(roles(two, treated = "c"), list(kept = 2:4, start = c(NA, 17L, NA)))
  expect_identical(roles(two, 12)$start, c(12L, NA, 12L, NA))
  expect_identical(roles(two, c(a = 12))$kept, c(1L, 2L, 4L))
  expect_message(kept <- roles(marked(c(15, 1, Inf, Inf)))$kept, "\"b\" as treated from the start")
  expect_identical(kept, c(1L, 3L, 4L))
  expect_message(roles(marked(c(15, -1, Inf, Inf))), "never treated, give NA or Inf")
  expect_input_error(roles(two, treated = "b"), "never marks \"b\"")
  expect_input_error(roles(marked(rep(Inf, 4))), "no series")
  expect_input_error(roles(marked(c(1, Inf, Inf, Inf))), "give the time as `intervention`")
  expect_input_error(counterfactual(data_from_long(rows)), "`intervention` must give")
})

test_that("Inf and NA mean never treated", {
  data <- data_from_long(within(rows, when <- as.Date("2020-01-01") + when))
  day <- as.Date("2020-01-16")
  firsts <- list(
    c(a = day, b = NA, c = .Date(Inf)), c(a = "2020-01-16", b = NA, c = "Inf"),
    list(a = day, b = Inf)
  )
  for (first in firsts) {
    expect_identical(assign_roles(data, first, NULL, NULL)$start, c(15L, NA, NA, NA))
  }
  expect_input_error(assign_roles(data, c(a = Inf), NULL, NULL), "No series is treated")
  expect_input_error(assign_roles(data, list(a = day, z = NA), NULL, NULL), "unknown series")
})

test_that("treatment that switches off is refused by name, with a way out that works", {
  off <- marked(c(15, Inf, Inf, Inf), until = 18)
  expect_input_error(roles(off), "\"a\" switches off again at 19.*window = c\\(\"15\", \"18\"\\)")
  expect_identical(roles(off, c("a" = "15"))$start, c(15L, NA, NA, NA))
  early <- study(data_from_long(off[off$when <= 17, ], treatment = "d"))
  expect_input_error(update(early, off[off$when > 17, ]), "switches off")
  later <- marked(c(15, 19, Inf, Inf))
  expect_input_error(update(early, later[later$when > 17, ]), "control \"b\" as treated")
})

test_that("a study takes covariates out of the effect, and warns of that once", {
  rows$x <- rows$x + 4 * (rows$unit == "a" & rows$when >= 15)
  rows$y <- 0.2 * rows$y + 3 * rows$x
  read <- function(rows) data_from_long(rows, covariates = "x")
  warnings <- capture_warnings(early <- study(read(rows[rows$when <= 18, ]), 15, "a"))
  expect_match(warnings, "takes part of the effect")
  expect_length(warnings, 1)
  whole <- expect_silent(update(early, rows[rows$when > 18, ]))
  # Without the covariate, the effect would be 12.
  expect_lt(abs(mean(causal_effects(whole)$estimate)), 2)
  expect_no_warning(placebo(whole, "time", draws = 100))
})
