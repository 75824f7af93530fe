test_that("a backtest scores the forecasts of fits that end at its origins", {
  deaths <- cbind(mdeaths, fdeaths)
  fit_to <- function(rows, graph = list(fdeaths = "mdeaths")) {
    data <- sgdlm_data(deaths[seq_len(rows), ], transform = "log", frequency = 12)
    sgdlm(data, graph, sgdlm_spec(lags = 1, xreg = cospi(seq_len(rows) / 6)), seed = 1)
  }
  test <- backtest(fit_to(72), 3, c(8, 60), scale = "original", draws = 200, seed = 2)
  all <- augment(test)
  for (origin in c(8, 60)) {
    ahead <- function(...) {
      predict(fit_to(origin, ...), 3, cospi((origin + 1:3) / 6),
        scale = "original", draws = 200, seed = 2
      )$conf.low
    }
    expect_equal(all$conf.low[all$model == "sgdlm" & all$origin == origin], ahead())
    expect_equal(all$conf.low[all$model == "no_graph" & all$origin == origin], ahead(NULL))
  }
  naive <- test[test$model == "naive" & test$series == "fdeaths" & test$horizon == 2, ]
  errors <- fdeaths[c(10, 62)] - fdeaths[c(8, 60)]
  units <- c(mean(abs(diff(fdeaths[1:8]))), mean(abs(diff(fdeaths[1:60], 12))))
  expect_equal(c(naive$n, naive$rmse), c(2, sqrt(mean(errors^2))))
  expect_equal(naive$mase, mean(abs(errors) / units))
  expect_equal(test$n[test$model == "seasonal_naive"], rep(1, 6))
})

test_that("nothing after an origin reaches its forecasts", {
  y <- switching_panel(60)
  y[1:20, 4] <- y[c(25, 40), 2] <- NA
  y[1:10, 3] <- 0
  fit_all <- function(y) {
    graphs <- list(adaptive_graph(list(s01 = "s04")), list(s01 = c("s02", "s03"), s02 = "s01"))
    sgdlm_bma(y, graphs, sgdlm_spec(lags = 1), draws = 100, seed = 1)
  }
  forecasts <- function(y, origin) {
    suppressWarnings(classes = "sgdlm_warning_ess", quietly({
      test <- backtest(fit_all(y), 2, list(origin), draws = 100, seed = 1)
    }))
    augment(test)[c("estimate", "conf.low", "conf.high")]
  }
  for (origin in c(6, 25, 40)) {
    other <- y
    other[-seq_len(origin), ] <- 30 * y[-seq_len(origin), ] + 7
    expect_identical(forecasts(other, origin), forecasts(y, origin))
  }
})

test_that("a right model's intervals cover, and it beats the baselines", {
  set.seed(1)
  y <- autoregression(300, 3, 0.5)
  y[, 1] <- y[, 1] + 2 * y[, 2]
  fit <- sgdlm(`colnames<-`(y, panel_names(3)), list(s01 = "s02"), model_spec(lags = 1))
  pooled <- accuracy(backtest(fit, 2, 60, draws = 200, seed = 1))
  expect_equal(pooled$model, c("sgdlm", "naive", "no_graph"))
  expect_lt(abs(pooled$coverage[1] - 0.9), 0.06)
  expect_lt(pooled$crps[1], pooled$crps[2])
  expect_equal(pooled$joint_log_score[1], mean(diagnostics(fit)$log_pred[239:298]))
  expect_gt(pooled$joint_log_score[1], pooled$joint_log_score[3] + 0.3)
})

test_that("workers give the serial result", {
  skip_if_not_installed("future.apply")
  skip_if_not(future::supportsMulticore())
  fit <- sgdlm(switching_panel(40), list(s01 = "s02"))
  serial <- backtest(fit, 2, 4, draws = 100, seed = 1)
  old <- future::plan("multicore", workers = 2)
  withr::defer(future::plan(old))
  expect_identical(backtest(fit, 2, 4, draws = 100, seed = 1), serial)
})
