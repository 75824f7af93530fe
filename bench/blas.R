# A closed-form step on one large component, by LAPACK and by the package's own inverse. Run it once
# for each BLAS, for instance with R_LD_LIBRARY_PATH naming the folder of another libblas.so.3.
source("bench/setup.R")
options(sgdlm.threads = 1)
cat("BLAS:", extSoftVersion()[["BLAS"]], "\n")

for (q in c(100, 200, 400, 600, 800, 1000)) {
  set.seed(q)
  times <- ceiling(3e4 / q^1.2)
  y <- matrix(rnorm(times * q), times, dimnames = list(NULL, panel_names(q)))
  graph <- parental_graph(named_parents(random_parents(q, 10)))
  taken <- vapply(c(TRUE, FALSE), function(lapack) {
    options(sgdlm.lapack = lapack)
    seconds(suppressWarnings(suppressMessages(sgdlm(y, graph, method = "analytic", seed = 1))), 3)
  }, 0)
  report(paste(q, "series: LAPACK's time over the package's own"), taken[1] / taken[2])
}
