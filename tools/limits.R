# Asks for far too much. tools/test.sh runs this under caps on memory and time, so that anything
# allocated or computed before a refusal is a failure.
library(sgdlm)

expect_limit <- function(code) {
  error <- tryCatch(code, sgdlm_error = identity)
  stopifnot(inherits(error, "sgdlm_error"))
  cat(conditionMessage(error), "\n")
}

set.seed(1)
y <- matrix(rnorm(60 * 200), 60, dimnames = list(NULL, paste0("s", 1:200)))
fit <- sgdlm(y, list(s1 = "s2"))
expect_limit(screen_parents(y, search = "exhaustive"))
expect_limit(predict(fit, h = 1e5))
expect_limit(predict(fit, draws = 1e7))
expect_limit(simulate(fit, nsim = 1e6))
expect_limit(one_step(fit, draws = 1e7))
expect_limit(
  counterfactual(y, 20, controls = "s1", graph = list(), spec = sgdlm_spec(), draws = 1e7)
)
expect_limit(sgdlm(matrix(rnorm(2e6), 4000), spec = sgdlm_spec(lags = 1:100)))
expect_limit(sgdlm(y, draws = 1e9))
