test_that("select_discount() ranks by the marginal likelihood of the fits themselves", {
  set.seed(1)
  y <- noise_panel(200, 2) * exp(cumsum(rnorm(200, 0, 0.15)))
  table <- select_discount(
    y, list(s01 = "s02"), state = 1, parents = c(0.9, 1), volatility = c(0.85, 1), until = 150
  )
  expect_equal(unlist(table[1, 1:3]), c(state = 1, parents = 1, volatility = 0.85))
  spec <- sgdlm_spec(discount = do.call(sgdlm_discount, table[4, 1:3]))
  expect_equal(table$log_lik[4], c(logLik(sgdlm(y[1:150, ], list(s01 = "s02"), spec))))
  expect_equal(sum(table$probability), 1)
  expect_refusal(select_discount(y, state = 2), "`state`")
})

test_that("a specification takes the table, and a choice that would explode is named", {
  spec <- sgdlm_spec(1:2, discount = sgdlm_discount(form = "scaled"))
  expect_warning(select_discount(lh, NULL, spec, 1, 1, 0.9), class = "sgdlm_warning_explosion")
  table <- select_discount(lh, NULL, spec, c(0.9, 1), 1, 0.98)
  expect_equal(c(logLik(sgdlm(lh, spec = sgdlm_spec(1:2, discount = table)))), table$log_lik[1])
  expect_equal(
    sgdlm_spec(discount = table[2, ])$discount, sgdlm_discount(table$state[2], 1, 0.98, "scaled")
  )
})
