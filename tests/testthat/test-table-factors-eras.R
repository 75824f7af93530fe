test_that("factors are joined by their founders, and are zero while absent", {
  fit <- switched_fits()$after
  find <- function(time) factors(fit, time = time, level = 0.9, draws = 100, seed = 1)
  joined <- find(c(120, 60))
  expect_equal(joined$sets$founder, c("s03", "s01", "s02"))
  expect_equal(joined$shares$estimate[c(1, 2, 3, 5)], c(100, 0, 0, 0))
  expect_equal(joined$paths$estimate[c(4, 6)], find(60)$paths$estimate)
  expect_equal(joined$variance[2:3, 2:3, "60"], find(60)$variance[, , 1], ignore_attr = TRUE)
  expect_equal(joined$scores$estimate[joined$scores$time == 60], find(60)$scores$estimate)
  expect_s3_class(autoplot(joined, "loadings", time = 60), "ggplot")
})
