gdp <- sgdlm_data(oecd_gdp, "year", "country", "gdp", transform = "log_diff")

test_that("generations along a chain are products of its coefficients", {
  fit <- sgdlm(gdp, list(DEU = "AUT", AUT = "DNK", DNK = "NLD"))
  x <- spillover(fit, 1989)
  m <- sapply(states(fit, 1989)[1:3], `[[`, "m")
  expected <- cumprod(c(1, m[2, ])) * c(m[1, ], states(fit, 1989)$NLD$m)
  expect_equal(unname(unlist(x$generations[1, 3:6])), unname(expected))
  expect_identical(x$generations$later[-1], numeric(15))
  expect_identical(
    x$spectral_radius, data.frame(estimate = 0, conf.low = 0, conf.high = 0, prob_stable = 1)
  )
  expect_output(print(x), "no cycle")
})

test_that("with cycles, generations add up and the radius is that of all of Gamma", {
  graph <- list(DEU = c("AUT", "NLD"), AUT = "DEU", NLD = c("AUT", "USA"), USA = "GBR", GBR = "USA")
  fit <- sgdlm(gdp, graph, draws = 500, seed = 1)
  x <- spillover(fit, 1965, level = 0.8, draws = 300, seed = 1)
  expect_equal(rowSums(x$generations[3:6]), unname(joint_moments(fit, 1965)$mean))
  at <- match(names(graph), colnames(gdp$values))
  tables <- posterior_draws(fit, match(1965, 1960:2003), at, new_sampling(300, 1, 1))[at]
  radius <- vapply(1:300, function(draw) {
    gamma <- matrix(0, 5, 5, dimnames = list(NULL, names(graph)))
    for (j in 1:5) gamma[j, graph[[j]]] <- tables[[j]][draw, 1 + seq_along(graph[[j]])]
    max(Mod(eigen(gamma)$values))
  }, 0)
  expect_equal(
    unname(unlist(x$spectral_radius)),
    c(unname(quantile(radius, c(0.5, 0.1, 0.9))), mean(radius < 1))
  )
  expect_output(print(x), "from 300 draws")
})

test_that("power iteration finds the radius of a large component to 1%", {
  set.seed(1)
  size <- 120
  child <- rep(seq_len(size), 3)
  parent <- (child + rep(c(0, 6, 40), each = size)) %% size + 1
  part <- list(series = seq_len(size), child = child, parent = parent)
  gamma <- matrix(rnorm(360 * 10, sd = 0.4), 360)
  exact <- apply(gamma, 2, function(draw) {
    max(Mod(eigen(replace(matrix(0, size, size), cbind(child, part$parent), draw))$values))
  })
  expect_lt(max(abs(part_radius(part, gamma) / exact - 1)), 0.01)
})
