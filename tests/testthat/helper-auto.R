# A quarterly table of unlike series, and its automatic fit to the first 56 rows, made once.
mixed_table <- function() {
  withr::local_seed(1)
  shock <- rnorm(60)
  growth <- exp(0.05 * 1:60 + rep(c(0.3, 0, -0.4, 0.1), 15) + 0.03 * rnorm(60))
  y <- cbind(growth, noise = shock, twin = 3 * shock + 0.5 * rnorm(60), flat = 7)
  y[1:15, "growth"] <- NA
  ts(y, start = 2000, frequency = 4)
}

mixed_fit <- local({
  fit <- NULL
  function() {
    fit <<- fit %||% suppressMessages(auto_sgdlm(window(mixed_table(), end = c(2013, 4)), seed = 1))
    fit
  }
})

panel_of <- function(y, ...) {
  data <- suppressMessages(sgdlm_data(y))
  new_panel(data, sgdlm_spec(), list(...))
}
