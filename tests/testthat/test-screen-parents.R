test_that("screening gives the eight graphs of the GDP study", {
  graphs <- screen_parents(gdp_data(), gdp_spec(), until = 1989, threads = 2)
  expect_identical(unname(lapply(graphs, as.list)), lapply(1:8, gdp_graph))
  expect_identical(names(graphs)[2:3], c("expected 1, rank 2", "expected 2, rank 1"))
  expect_identical(graphs[[1]]$search, "exhaustive")
})

test_that("nothing after `until` is used", {
  y <- small_panel()
  changed <- y
  changed[9:26, ] <- 100 * noise_panel(18, 4)
  expect_identical(screen_parents(changed, until = 8), screen_parents(y, until = 8))
})

test_that("rules on parents are kept", {
  y <- small_panel()
  first <- function(...) as.list(screen_parents(y, expected = 2, keep = 1, ...)[[1]])
  expect_identical(lengths(first(min_parents = 2, max_parents = 2), FALSE), rep(2L, 4))
  expect_false("s02" %in% unlist(first(forbidden = "s02", min_parents = 2)))
  expect_identical(
    first(allowed = "s03", min_parents = 1),
    list(s01 = "s03", s02 = "s03", s03 = character(), s04 = "s03")
  )
  expect_identical(first(forbidden = list(s01 = c("s02", "s03")), min_parents = 3)$s01, "s04")
  expect_refusal(first(allowed = "s9"), "`allowed` names an unknown series")
  expect_refusal(screen_parents(y, expected = 0), "`expected`")
  expect_refusal(screen_parents(y, until = 1), "too little")
})

test_that("one series, two series and a series that starts after `until` all work", {
  y <- small_panel()
  expect_identical(as.list(screen_parents(y[, 1, drop = FALSE])[[8]]), list(s01 = character()))
  expect_length(screen_parents(y[, 1:2]), 8)
  y[1:15, 2] <- NA
  data <- quietly(sgdlm_data(y))
  expect_message(graphs <- screen_parents(data, until = 15), "leaves out \"s02\"")
  expect_false("s02" %in% unlist(lapply(graphs, as.list)))
})
