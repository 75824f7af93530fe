items_for <- function(y, most, ..., spec = NULL, threads = 1) {
  data <- quietly(sgdlm_data(y))
  screening <- new_screening(data, align_spec(as_spec(spec), data), rep(nrow(y), ncol(y)))
  rules <- utils::modifyList(list(allowed = NULL, forbidden = NULL), list(...))
  parents <- quietly(parent_rules(screening$usable, colnames(y), rules$allowed, rules$forbidden))
  candidate_items(screening, parents, most, new_runtime(threads))
}

test_that("a shortlist holds the closest series, on any threads and in any units", {
  set.seed(1)
  y <- apply(sector_market(75, 100), 2, rank)
  items <- items_for(y, 10)
  closest <- nearest_parents(y, 5)
  listed <- lapply(items, function(item) colnames(y)[item$candidates])
  expect_true(all(unlist(Map(`%in%`, closest, listed))))
  expect_equal(unique(lengths(lapply(items, `[[`, "candidates"))), 10)
  expect_identical(items_for(y * rep(4^(1:75), each = 100), 10, threads = 2), items)
})

test_that("a shortlist sees a parent behind a common factor, a trend and gaps", {
  set.seed(2)
  market <- rnorm(200)
  y <- noise_panel(200, 60) + 4 * market
  y[, 2] <- rnorm(200)
  y[, 1] <- y[, 1] + y[, 2]
  y <- y + outer(1:200, rnorm(60))
  y[c(20, 50:60), 1] <- NA
  expect_true(2 %in% items_for(y, 4, spec = sgdlm_spec(trend = TRUE))[[1]]$candidates)
})

test_that("shortlists keep to the rules on parents", {
  set.seed(3)
  y <- sector_market(30, 40)
  y[, 4] <- c(rep(1, 39), 2)
  series <- colnames(y)
  for (rules in list(
    list(allowed = series[5:20], forbidden = list(y1 = series[5:9], y6 = series[c(7, 30)])),
    list(allowed = list(y1 = series[20:3], y2 = "y3", y3 = NULL), forbidden = series[8:12])
  )) {
    whole <- do.call(items_for, c(list(y, Inf), rules))
    short <- do.call(items_for, c(list(y, 6), rules))
    named <- function(rule, name, unlisted) {
      if (!is.list(rule)) rule else if (name %in% names(rule)) rule[[name]] else unlisted
    }
    open <- lapply(series, function(name) {
      barred <- c(name, named(rules$forbidden, name, NULL))
      which(series %in% setdiff(named(rules$allowed, name, series), barred))
    })
    expect_equal(lapply(whole, `[[`, "candidates"), open)
    expect_equal(vapply(short, `[[`, 0, "count"), lengths(open))
    kept <- Map(intersect, lapply(short, `[[`, "candidates"), open)
    expect_equal(lengths(kept), pmin(lengths(open), 6))
  }
})

test_that("past 500 candidates the default shortlists, and finds planted parents", {
  set.seed(4)
  y <- noise_panel(60, 520)
  y[, 1:20] <- y[, 1:20] / 2 + y[, 101:120] - y[, 201:220]
  graph <- screen_parents(y, expected = 1, keep = 1, max_parents = 3)[[1]]
  expect_match(graph$search, "on a shortlist")
  planted <- Map(c, colnames(y)[101:120], colnames(y)[201:220])
  expect_true(all(unlist(Map(`%in%`, planted, as.list(graph)[1:20]))))
})

test_that("a shortlist changes no score, and its length is checked", {
  set.seed(5)
  y <- sector_market(12, 60)
  screen <- function(...) screen_parents(y, expected = 1, keep = 1, max_parents = 1, ...)[[1]]
  expect_equal(screen(shortlist = 9)[c("parents", "score")], screen()[c("parents", "score")])
  expect_identical(screen(shortlist = 50), screen(shortlist = Inf))
  expect_refusal(screen(shortlist = 0), "`shortlist`")
})
