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
