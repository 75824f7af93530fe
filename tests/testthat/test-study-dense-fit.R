# One variant as a Gaussian process over all rows, with no filter: the covariance of the own terms.
own_covariance <- function(setting, rows, fitted, design, drift) {
  inflation <- exp(setting$forget * pmax(fitted - 1:rows, 0) / fitted)
  lag <- outer(1:rows, 1:rows, "-")
  carried <- function(rate) (lag >= 0) * rate^pmax(lag, 0)
  through <- function(effect, first, step) effect %*% (c(first, step * inflation[-1]) * t(effect))
  fading <- setting$fading_step
  stationary <- fading * inflation[1] / (1 - setting$persistence^2)
  total <- diag(setting$white * inflation) + through(carried(1), 0, setting$level_step) +
    through(carried(setting$persistence), stationary, fading) +
    through((lag > 0) %*% carried(setting$damping), setting$slope_start, setting$slope_step)
  for (k in seq_along(drift)) {
    total <- total + through(design[, k] * carried(1), 0, setting$term_step * drift[k])
  }
  total
}

# Kriging with a flat prior on the coefficients of `fixed`.
krige <- function(covariance, fixed, y, seen, later) {
  precision <- solve(covariance[seen, seen])
  information <- crossprod(fixed[seen, ], precision %*% fixed[seen, ])
  projection <- solve(information, crossprod(fixed[seen, ], precision))
  residual <- precision - precision %*% fixed[seen, ] %*% projection
  map <- fixed[later, ] %*% projection + covariance[later, seen] %*% residual
  contrast <- replace(numeric(nrow(fixed)), later, 1 / length(later))
  contrast[seen] <- -colMeans(map)
  list(
    prediction = map %*% y[seen, ], products = crossprod(y[seen, ], residual %*% y[seen, ]),
    mean_variance = sum(contrast * covariance %*% contrast),
    log_determinant = c(determinant(information)$modulus - determinant(precision)$modulus)
  )
}

test_that("variants agree with Gaussian processes worked in plain R", {
  set.seed(1)
  y <- ts(walk_panel(6, 26) - 100, frequency = 4)
  y[c(1, 9), 1] <- NA
  panel <- first_panel(y, 21, spec = sgdlm_spec(xreg = rnorm(26)), parents = "dense")
  panel$settings$level_weight[] <- 0
  fit <- fit_variants(panel, 6L, 21:26, new_runtime(1), described = 1L)
  terms <- identified_terms(panel$terms, panel$seen)
  fixed <- cbind(1, terms$design)
  values <- replace(panel$values, is.na(panel$values), 0)
  x <- values[, 1:5]
  df <- length(panel$seen) - ncol(fixed)
  variants <- seq(1, ncol(fit$mean), by = 5)
  expected <- vapply(variants, function(variant) {
    setting <- take_settings(panel$settings, (variant + 3) %/% 4)
    strength <- (variant - 1) %% 4 + 1
    own <- own_covariance(setting, 26, 20, terms$design, terms$drift)
    products <- krige(own, fixed, values, panel$seen, 21:26)$products
    size <- diag(products)[1:5]
    shared <- setting$family == 0
    slope <- if (shared) 1 else products[1:5, 6] / size
    distance <- products[6, 6] - 2 * slope * products[1:5, 6] + slope^2 * size
    share <- prop.table(distance^(-setting$power[strength] / 2))
    shape <- if (shared) diag(share) - tcrossprod(share) else diag(share * products[6, 6] / size)
    prior <- shape * df * setting$looseness[strength] / sum(share * distance)
    centre <- x %*% (share * slope)
    whole <- krige(own + x %*% prior %*% t(x), fixed, values[, 6] - centre, panel$seen, 21:26)
    variance <- c(whole$products) / df
    recent <- mean(exp(-setting$forget * (20 - panel$seen) / 20))
    c(
      whole$prediction + centre[21:26], whole$mean_variance * variance / recent,
      -(whole$log_determinant + df * log(variance)) / 2
    )
  }, numeric(8))
  expect_equal(fit$prediction[, 1, variants], expected[1:6, ], tolerance = 1e-5)
  expect_equal(fit$mean[1, variants], expected[7, ], tolerance = 1e-5)
  expect_equal(diff(fit$log_likelihood[1, variants]), diff(expected[8, ]), tolerance = 1e-5)
})

test_that("screening finds the parents that matter, in any unit, with their coefficients", {
  set.seed(2)
  y <- autoregression(60, 21, 1)
  colnames(y) <- panel_names(21)
  y[, 1] <- 2 * y[, 5] - 3 * y[, 12] + rnorm(60, sd = 0.2)
  y[, 12] <- 1e6 * y[, 12]
  found <- dense_weights(bare_study(y, 51), 1)
  found <- stats::setNames(found$estimate, found$control)
  expect_equal(found[c("s05", "s12")], c(s05 = 2, s12 = -3e-6), tolerance = 0.03)
  expect_equal(found[["s12"]] * 1e6, -3, tolerance = 0.03)
  expect_lt(max(abs(found[!names(found) %in% c("s05", "s12")])), 0.1)
})

test_that("the core refuses a job whose fields do not fit", {
  set.seed(3)
  panel <- first_panel(walk_panel(4, 12), 10)
  expect_refusal(fit_variants(panel, 5L, 10:12, new_runtime(1)), "targets")
  panel$settings$most[1] <- 65L
  expect_refusal(fit_variants(panel, 4L, 10:12, new_runtime(1)), "most")
})
