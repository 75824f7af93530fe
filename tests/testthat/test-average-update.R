test_that("updating gives the batch result, wherever the data are cut", {
  y <- gappy_panel()
  z <- cbind(z = cos(1:26))
  graph <- list(s01 = "s02", s02 = c("s01", "s03"), s04 = "s03")
  for (method in c("auto", "importance")) {
    fit <- function(rows) {
      spec <- sgdlm_spec(lags = 1:2, xreg = z[rows, , drop = FALSE], season = 4, harmonics = 1)
      quietly(sgdlm(sgdlm_data(y[rows, ], transform = "diff"), graph, spec, method, 1000, seed = 1))
    }
    batch <- suppressWarnings(fit(1:26))
    for (cut in c(7, 14, 15, 25)) {
      stream <- suppressWarnings(fit(1:cut))
      for (row in (cut + 1):26) {
        stream <- suppressWarnings(update(stream, y[row, ], xreg = z[row, ]))
      }
      expect_identical(stream, batch)
    }
  }
})

test_that("so it does for averages and counterfactuals", {
  y <- gappy_panel()
  graphs <- list(list(s01 = "s02", s03 = "s01"), list(s01 = "s04"))
  makers <- list(
    function(y) {
      sgdlm_bma(y, graphs, list(sgdlm_spec(), sgdlm_spec(lags = 1)), draws = 500, seed = 1)
    },
    function(y) counterfactual(y, 11, "s01", draws = 500, seed = 1),
    function(y) {
      counterfactual(
        y, c(s01 = 17, s02 = 19), graph = graphs, spec = sgdlm_spec(lags = 1), draws = 500, seed = 1
      )
    },
    function(y) {
      counterfactual(y, 17, "s01", graph = graphs, method = "importance", draws = 500, seed = 1)
    }
  )
  for (make in makers) {
    suppressWarnings(quietly({
      expect_identical(update(update(make(y[1:19, ]), y[20:22, ]), y[23:26, ]), make(y))
    }))
  }
})

test_that("an update costs only the new steps", {
  y <- small_panel()
  fit <- sgdlm(y[1:20, ], seed = 1)
  fit$report[1, "log_pred"] <- 123
  expect_identical(diagnostics(update(fit, y[21:26, ]))$log_pred[1], 123)
})

test_that("long data update in their own form, also after saving and a restart", {
  later <- oecd_gdp$year > 1995
  study <- function(rows) {
    counterfactual(
      gdp_data(rows), 1990, "DEU", graph = gdp_graph(1), spec = gdp_spec(), draws = 500, seed = 1
    )
  }
  updated <- in_new_process(
    update(old, new), old = study(oecd_gdp[!later, ]), new = oecd_gdp[later, ]
  )
  expect_identical(updated, study(oecd_gdp))
})

test_that("a rejected update leaves the old object whole", {
  y <- small_panel()
  study <- small_study(y[1:23, ])
  copy <- unserialize(serialize(study, NULL))
  expect_refusal(update(study, replace(y[24:26, ], 2, Inf)), "Inf")
  expect_refusal(update(study, y[24:26, 1:3]), "lacks series \"s04\"")
  expect_refusal(update(study), "`newdata`")
  update(study, y[24:26, ])
  expect_identical(study, copy)
})
