test_that("LAPACK and the package's kernel both give the plain-R filter's answer", {
  set.seed(5)
  parents <- random_parents(110, 12)
  y <- noise_panel(3, 110)
  prior <- replace(model_prior, "coef_var", 0.005)
  plain <- reference_filter(
    y, matrix(1, 3), parents, function(j, d) prior_state(j, d, prior), uniform_discount(1),
    "analytic"
  )
  fits <- lapply(c(FALSE, TRUE), function(lapack) {
    rlang::local_options(sgdlm.lapack = lapack)
    sgdlm(y, named_parents(parents), model_spec(prior = prior), "analytic", threads = 2)
  })
  for (fit in fits) {
    expect_equal(bare_states(fit), plain$states[[3]], tolerance = 1e-10)
    expect_equal(diagnostics(fit)$log_pred, plain$log_pred, tolerance = 1e-10)
  }
  # One path would give the same bits twice. Two round differently.
  expect_false(identical(bare_states(fits[[1]]), bare_states(fits[[2]])))
})

test_that("every BLAS but the reference counts as tuned", {
  reference <- c(
    "", "/usr/lib/x86_64-linux-gnu/blas/libblas.so.3.11.0", "/opt/R/4.4.1/lib/R/lib/libRblas.so",
    "/usr/lib64/libblas.so.3.12.0", "FlexiBLAS NETLIB",
    "/Library/Frameworks/R.framework/Versions/4.4-arm64/Resources/lib/libRblas.0.dylib"
  )
  tuned <- c(
    "/usr/lib64/libflexiblas.so.3.4", "FlexiBLAS OPENBLAS-OPENMP", "/opt/arm/lib/libarmpl_lp64.so",
    "/usr/lib/x86_64-linux-gnu/openblas-pthread/libblas.so.3", "/opt/intel/lib/libmkl_rt.so.2",
    "/usr/lib/x86_64-linux-gnu/atlas/libblas.so.3.10.3", "/opt/conda/lib/libopenblasp-r0.3.27.so",
    "/System/Library/Frameworks/vecLib.framework/Versions/A/libBLAS.dylib",
    "/Library/Frameworks/R.framework/Resources/lib/libRblas.vecLib.dylib"
  )
  expect_identical(Filter(is_reference_blas, c(reference, tuned)), reference)
})

test_that("the option overrules the choice by BLAS, and must be a flag", {
  rlang::local_options(sgdlm.lapack = NULL)
  expect_identical(c(lapack_from(FALSE), lapack_from(TRUE)), c(400L, .Machine$integer.max))
  rlang::local_options(sgdlm.lapack = TRUE)
  expect_identical(lapack_from(TRUE), 1L)
  rlang::local_options(sgdlm.lapack = "yes")
  expect_refusal(lapack_from(), "sgdlm.lapack")
})
