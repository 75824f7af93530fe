# Many tests fit the plainest model to trending or seasonal data on purpose.
withr::local_options(sgdlm.advice = FALSE, .local_envir = teardown_env())
