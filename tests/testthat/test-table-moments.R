test_that("the moments of a 2-cycle match the formulae worked by hand", {
  y <- diff(log(EuStockMarkets[1:80, 1:3]))
  fit <- sgdlm(y, list(DAX = "SMI", SMI = "DAX"), method = "analytic")
  x <- joint_moments(fit, 50)
  state <- states(fit, 50)
  a <- state$DAX$m[[2]]
  b <- state$SMI$m[[2]]
  mu <- vapply(state, function(one) one$m[[1]], 0)
  v <- vapply(state, `[[`, 0, "s")
  pair <- c(DAX = mu[[1]] + a * mu[[2]], SMI = mu[[2]] + b * mu[[1]]) / (1 - a * b)
  expect_equal(x$mean, c(pair, mu[3]))
  expect_equal(x$covariance["DAX", "SMI"], (b * v[[1]] + a * v[[2]]) / (1 - a * b)^2)
  expect_equal(x$precision["DAX", "SMI"], -a / v[[1]] - b / v[[2]])
  expect_equal(x$variance, v)
  expect_identical(x$covariance["CAC", 1:2], c(DAX = 0, SMI = 0))
  expect_output(print(x), "Joint moments at 50")
})

test_that("the precision inverts the covariance and has the moral graph's zeros, at any scales", {
  gdp <- sgdlm_data(oecd_gdp, "year", "country", "gdp", transform = "log_diff")$values[-1, ]
  run <- function(y) joint_moments(sgdlm(y, paper_like_graph(), method = "analytic"))
  x <- run(gdp)
  expect_equal(unname(x$precision %*% x$covariance), diag(16))
  moral <- graph_structure(paper_like_graph())$moral
  expect_identical(x$precision != 0 & diag(16) == 0, moral)
  scales <- rep(c(1e-8, 1e8), 8)
  expect_equal(run(sweep(gdp, 2, scales, "*"))$covariance / outer(scales, scales), x$covariance)
})

test_that("mu holds lags, missing lags, seasons and persistence", {
  y <- cbind(m = mdeaths, f = fdeaths)
  y[71, "m"] <- NA
  spec <- sgdlm_spec(lags = "m", persistence = 0.6)
  fit <- without_notes(sgdlm(y, list(f = "m"), spec, draws = 1000, seed = 1))
  m <- unname(states(fit)$f$m)
  lagged <- fit$filled[71, ]
  expected <- m[1] + m[2] * lagged[["m"]] + 0.6 * (lagged[["f"]] - m[3] * lagged[["m"]])
  expect_equal(joint_moments(fit)$mu[["f"]], expected)

  spec <- sgdlm_spec(lags = "m", season = 12)
  seasonal <- sgdlm(cbind(m = mdeaths, f = fdeaths), list(f = "m"), spec)
  x <- joint_moments(seasonal, c(1978, 4))
  means <- extra_draws(posterior_draws(seasonal, 52L, 1:2, new_sampling(2e4, 1, 1)), 1:2, "mean")
  ours <- x$mu + x$gamma %*% c(mdeaths[52], fdeaths[52])
  expect_lt(max(abs(ours - colMeans(means)) / apply(means, 2, sd) * sqrt(2e4)), 4)
})

test_that("one series has its own mean and variance", {
  fit <- sgdlm(Nile)
  x <- joint_moments(fit)
  expect_equal(unname(c(x$mean, x$covariance)), with(states(fit)[[1]], unname(c(m, s))))
  expect_named(x$mean, names(states(fit)))
  expect_error(joint_moments(fit, tiem = 1900), "tiem", class = "sgdlm_error")
})
