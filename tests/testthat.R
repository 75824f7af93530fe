library(testthat)
library(sgdlm)

test_check("sgdlm")
