test_that("screening gives the eight graphs of the GDP study", {
  graphs <- screen_parents(gdp_data(), gdp_spec(), until = 1989, threads = 2)
  expect_identical(unname(lapply(graphs, as.list)), lapply(1:8, gdp_graph))
  expect_identical(names(graphs)[2:3], c("expected 1, rank 2", "expected 2, rank 1"))
  expect_identical(graphs[[1]]$search, "exhaustive")
})

test_that("a subset's score is the marginal likelihood of a fit with those parents", {
  y <- small_panel()[, 1:3] + 20
  y[c(4, 9, 10), 1] <- NA
  specs <- list(
    sgdlm_spec(trend = TRUE, season = 4, discount = sgdlm_discount(0.9, 0.95, 0.9, "scaled")),
    sgdlm_spec(lags = "s02", prior = sgdlm_prior(parent_share = 1))
  )
  for (spec in specs) {
    data <- quietly(sgdlm_data(y))
    graphs <- screen_parents(
      data, spec, expected = 1, keep = 4, allowed = list(s02 = NULL, s03 = NULL)
    )
    expect_length(unique(lapply(graphs, as.list)), 4)
    scores <- vapply(graphs, function(graph) c(logLik(sgdlm(data, graph, spec))) + 2 * log(0.5), 0)
    expect_equal(vapply(graphs, `[[`, 0, "score"), scores)
    expect_false(is.unsorted(rev(scores)))
  }
})

test_that("nothing after `until` is used", {
  y <- small_panel()
  changed <- y
  changed[9:26, ] <- 100 * noise_panel(18, 4)
  expect_identical(screen_parents(changed, until = 8), screen_parents(y, until = 8))
})

test_that("past the exhaustive limit it still finds the true parents, with gaps too", {
  set.seed(1)
  y <- noise_panel(120, 60)
  y[, 1] <- rowSums(y[, c(7, 19, 33, 52)]) + 0.3 * y[, 1]
  y[sample(length(y), 150)] <- NA
  data <- quietly(sgdlm_data(y))
  only_first <- stats::setNames(vector("list", 59), colnames(y)[-1])
  for (search in c("auto", "forward")) {
    graph <- screen_parents(
      data, expected = 1, keep = 1, allowed = only_first, search = search
    )[[1]]
    expect_identical(as.list(graph)$s01, c("s07", "s19", "s33", "s52"))
    expect_match(graph$search[1], "forward")
  }
  expect_refusal(
    screen_parents(data, search = "exhaustive"), "Set `max_parents`", "sgdlm_error_limit"
  )
})

test_that("swaps undo a wrong first step of the forward search", {
  set.seed(2)
  y <- noise_panel(200, 8)
  y[, 1] <- y[, 2] + y[, 3] + 0.1 * y[, 1]
  y[, 4] <- y[, 2] + y[, 3] + 0.6 * y[, 4]
  job <- screening_job(new_screening(sgdlm_data(y), sgdlm_spec(), rep(200, 8)), 1, 2:8)
  best_pair <- function(search) {
    job <- c(job, list(search = c(0L, 0L, search), keep = 1L, width = 1L, control = new_runtime(1)))
    run_core(.Call(C_screen, job))$subsets[[3]]
  }
  expect_true(3 %in% best_pair(1L))
  expect_identical(best_pair(2L), 1:2)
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

test_that("refinement ends at a graph that no single edge improves on the joint score", {
  data <- select_series(head_data(gdp_data(), 30), c(1, 2, 4, 5, 7, 15, 16))
  joint <- function(adjacency) {
    edges <- sum(adjacency)
    c(logLik(sgdlm(data, adjacency, gdp_spec(), "analytic"))) + edges * log(1 / 3) +
      (42 - edges) * log(2 / 3)
  }
  screen <- function(...) screen_parents(data, gdp_spec(), expected = 2, keep = 1, ...)[[1]]
  refined <- screen(refine = TRUE)
  adjacency <- as.matrix(refined)
  expect_equal(refined$score, joint(adjacency))
  expect_gt(refined$score, joint(as.matrix(screen())))
  for (cell in which(diag(7) == 0)) {
    expect_lt(joint(replace(adjacency, cell, !adjacency[cell])), refined$score)
  }
})
