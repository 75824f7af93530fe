# What each class prints. Studies name their graph and seed, so no default can move them, and
# numbers are rounded to three digits, so no compiler can.

withr::local_options(digits = 3)

acyclic <- list(DEU = c("AUT", "USA"), BEL = "NLD")

test_that("data, specifications and graphs print as they did", {
  expect_snapshot({
    plot_gdp
    sgdlm_spec(lags = "USA", season = 4)
    sgdlm_prior(df = 4)
    sgdlm_discount(0.95, 0.98, 0.9)
    sgdlm_drift()
    sgdlm_shrinkage()
    adaptive_graph()
    parental_graph(plot_graph)
    graph_structure(plot_graph)
  })
})

test_that("fits and their results print as they did", {
  fit <- sgdlm(plot_gdp, acyclic, sgdlm_spec())
  average <- sgdlm_bma(plot_gdp, list(some = acyclic, none = list()), sgdlm_spec())
  expect_snapshot({
    fit
    summary(average)
    joint_moments(fit)
    spillover(fit)
    factors(fit, time = 2003, draws = 100, seed = 1)
    predict(fit, draws = 100, seed = 1)
    states(plot_wide_fit)
    one_step(sgdlm(window(UKgas, 1985), spec = sgdlm_spec()), 1986.5, draws = 100, seed = 1)
    backtest(fit, 2, origins = 3, draws = 100, seed = 1)
    impulse_response(fit, 1, draws = 100, seed = 1)
    portfolio(fit)
  })
})

test_that("studies and their results print as they did", {
  expect_snapshot({
    plot_study
    summary(plot_study)
    summary(plot_staggered)
    summary(plot_study, details = TRUE)
    placebo(plot_study, time = 1985, series = c("NLD", "BEL"), draws = 100)
    interference(plot_study, series = c("AUT", "NLD"))
    event_study(plot_study)
    weights(plot_study)
    sensitivity(plot_study)
  })
})

# What the package chooses by itself may improve, so only the wording of these is kept.
test_that("automatic results are worded as they were", {
  wording <- function(lines) {
    prose <- lines[!grepl("^( |Series:)", lines)]
    strwrap(paste(gsub("-?[0-9]([0-9.,]*[0-9])?", "#", prose), collapse = " "), 80)
  }
  expect_snapshot(transform = wording, {
    summary(auto_sgdlm(Nile, seed = 1))
    print(power_curve(plot_gdp, "DEU", h = 3, seed = 1))
  })
})
